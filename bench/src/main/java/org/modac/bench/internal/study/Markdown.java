package org.modac.bench.internal.study;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints tables in the form that the manual has them. */
public final class Markdown {
  private Markdown() {}

  /** Prints a title and a header. Like a cell, one string may span several columns. */
  public static void header(String title, String... columns) {
    System.out.println("\n" + title + "\n");
    row((Object[]) columns);
    int count = String.join("|", columns).split("\\|", -1).length;
    System.out.println("|" + "---|".repeat(count));
  }

  /** Prints a row. A NaN is a dash. */
  public static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell.equals(Double.NaN) ? "–" : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }
}
