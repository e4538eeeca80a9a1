package org.modac.mapper.internal.table;

import java.util.Map;
import java.util.regex.Pattern;

/** The rule that tells a column of numbers with a few strays from a column of labels. */
public final class ColumnTypes {
  /** More distinct values than this are measurements rather than codes. */
  private static final int MOST_CODES = 12;

  private static final Pattern NUMBER =
      Pattern.compile(
          "[+-]?(?:\\d+[.,]?\\d*+|[.,]\\d++)(?:[eE][+-]?\\d++)?|[+-]?\\d{1,3}(?:[.,]\\d{3}){1,6}(?:[.,]\\d++)?");

  /** Dates, times, amounts and percentages. */
  private static final Pattern QUANTITY =
      Pattern.compile(
          "\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}(?:[ T]\\d.*)?|\\d{1,2}:\\d\\d(?::\\d\\d)?|-?\\p{Sc}"
              + " ?-?[\\d.,]++|-?[\\d.,]++ ?[%\\p{Sc}]");

  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?i)n/?a|n\\.a\\.|nan|null|\\\\N|missing|[-?.*]++|#.*|[+-]?inf(?:inity)?");

  private ColumnTypes() {}

  /**
   * Returns the type of a column with the given row count per non-missing value.
   *
   * <p>It is {@code NUMBER} unless it holds text and either no number, or few distinct numbers and
   * text in more than two rows and 1% of them (codes such as 1, 2, 3+), or more distinct texts than
   * numbers. Many dates or amounts are {@code NUMBER} too, so that reading them fails by name and
   * does not make a level of each.
   */
  public static Catalog.Type of(Map<String, Long> rowsByLabel) {
    int numbers = 0;
    int quantities = 0;
    int texts = 0;
    long numberRows = 0;
    long textRows = 0;
    for (Map.Entry<String, Long> entry : rowsByLabel.entrySet()) {
      if (looksNumeric(entry.getKey())) {
        numbers++;
        numberRows += entry.getValue();
      } else if (!isPlaceholder(entry.getKey())) {
        texts++;
        textRows += entry.getValue();
        quantities += QUANTITY.matcher(entry.getKey()).matches() ? 1 : 0;
      }
    }
    boolean measurements =
        numbers + quantities > MOST_CODES && numbers + quantities >= texts - quantities;
    boolean strays = numberRows > textRows && (textRows <= 2 || textRows * 100 <= numberRows);
    return measurements || strays || rowsByLabel.isEmpty()
        ? Catalog.Type.NUMBER
        : Catalog.Type.TEXT;
  }

  /** Tells whether a text commonly stands for an absent number, and so says nothing of the type. */
  static boolean isPlaceholder(String text) {
    return PLACEHOLDER.matcher(text).matches();
  }

  /** Tells whether a text is a number with either decimal mark. */
  public static boolean looksNumeric(String text) {
    return text.length() < 400 && NUMBER.matcher(text).matches();
  }
}
