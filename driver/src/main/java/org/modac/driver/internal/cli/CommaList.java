package org.modac.driver.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.modac.solver.internal.usage.UsageException;

/** A list in an option's value. An item that holds a comma stands in double quotes. */
final class CommaList {
  private CommaList() {}

  static List<String> parse(String text, String option) {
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
