package org.modac.driver.internal.result;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table for the terminal: the first and the last column flush left, the others flush right. */
public final class TextTable {
  /** The width at which sentences are broken. */
  private static final int SCREEN_WIDTH = 100;

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... header) {
    row(header);
  }

  /** Adds a row. A null cell is left out, for a column that this table does not have. */
  public void row(String... cells) {
    rows.add(
        Arrays.stream(cells)
            .filter(Objects::nonNull)
            .map(TextTable::printable)
            .collect(Collectors.toList()));
  }

  /** Adds a row that has only a last cell. */
  void remark(String text) {
    String[] cells = new String[rows.get(0).size()];
    Arrays.fill(cells, "");
    cells[cells.length - 1] = text;
    row(cells);
  }

  /** Prints sentences, broken at spaces to fit the screen. */
  static void paragraph(String text, PrintWriter out) {
    String rest = printable(text);
    while (rest.length() > SCREEN_WIDTH && rest.lastIndexOf(' ', SCREEN_WIDTH) > 0) {
      int end = rest.lastIndexOf(' ', SCREEN_WIDTH);
      out.println(rest.substring(0, end));
      rest = rest.substring(end + 1);
    }
    out.println(rest);
  }

  /** Lists the first name and as many more as fit the width, and counts the rest. */
  static String list(List<?> names, int width) {
    String best = null;
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < names.size() && shown.length() <= width; i++) {
      shown.append(i == 0 ? "" : ", ").append(names.get(i));
      int left = names.size() - i - 1;
      String text = shown + (left == 0 ? "" : " and " + count(left, "more", "more"));
      best = i == 0 || text.length() <= width ? text : best;
    }
    return best == null ? "" : best;
  }

  /** Returns, in rising order, so many of the indices with the lowest keys; NaN is the highest. */
  static int[] lowest(IntStream indices, IntToDoubleFunction key, int limit) {
    return indices
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .limit(limit)
        .mapToInt(index -> index)
        .sorted()
        .toArray();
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

  /** Returns degrees of freedom: whole if they are so or are many, else with a decimal. */
  static String degrees(double df) {
    return Double.isNaN(df)
        ? "NA"
        : String.format(Locale.ROOT, df == Math.rint(df) || df >= 1000 ? "%.0f" : "%.1f", df);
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
