package org.modac.driver.internal.result;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A table for the terminal: the first and the last column flush left, the others flush right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... header) {
    row(header);
  }

  public void row(String... cells) {
    rows.add(Arrays.stream(cells).map(TextTable::printable).collect(Collectors.toList()));
  }

  /** Replaces control characters, with which a label could break a line or steer the terminal. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  public void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, j -> Math.max(widths[j], row.get(j).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int j = 0; j < widths.length; j++) {
        String padding = " ".repeat(widths[j] - row.get(j).length());
        line.append(j == 0 ? "" : "  ")
            .append(j == 0 || j == widths.length - 1 ? row.get(j) + padding : padding + row.get(j));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** Returns a number with the given significant digits, or NA. */
  public static String number(double value, int digits) {
    return Double.isNaN(value)
        ? "NA"
        : String.format(Locale.ROOT, value == 0 ? "%.0f" : "%." + digits + "g", value);
  }

  /** Returns a p-value as R prints it. */
  public static String probability(double value) {
    return value < 2e-16 ? "<2e-16" : number(value, 3);
  }

  /** Returns a count with its noun, as in "1 pass" and "19,285 rows". */
  public static String count(long count, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
  }

  /** Returns a share as in "95%". */
  public static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }
}
