package org.modac.driver.internal.stored;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.modac.solver.internal.usage.UsageException;

/** A list in an option's value. An item that holds a comma stands in double quotes. */
public final class CommaList {
  private CommaList() {}

  /** Reads orders of levels, each written as {@code COLUMN=first,second}. */
  public static Map<String, List<String>> levels(List<String> options) {
    Map<String, List<String>> orders = new LinkedHashMap<>();
    for (String option : options) {
      int equals = option.indexOf('=');
      UsageException.require(
          equals > 0, "--levels must look like COLUMN=first,second, not '" + option + "'.");
      String column = option.substring(0, equals).trim();
      UsageException.require(
          orders.put(column, parse(option.substring(equals + 1), "--levels")) == null,
          "--levels is given twice for " + column + "; give it once.");
    }
    return orders;
  }

  public static List<String> parse(String text, String option) {
    try (CSVParser parser =
        CSVParser.parse(text, CSVFormat.DEFAULT.builder().setIgnoreSurroundingSpaces(true).get())) {
      List<String> items =
          parser.stream().flatMap(line -> line.stream()).collect(Collectors.toList());
      UsageException.require(
          !items.isEmpty() && !items.contains(""),
          option + " has an empty item in '" + text + "'; remove it.");
      return items;
    } catch (IOException | UncheckedIOException e) {
      throw new UsageException(option + " has an unbalanced quote in '" + text + "'; close it.");
    }
  }
}
