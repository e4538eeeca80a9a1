package org.modac.mapper.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.modac.mapper.internal.table.ColumnTypes;

/** How a file writes numbers. */
enum NumberStyle {
  POINT('.', '\0', ""),
  POINT_GROUPED('.', ',', "thousands separators"),
  COMMA(',', '\0', "decimal commas"),
  COMMA_GROUPED(',', '.', "decimal commas with thousands separators"),

  /** Semicolons suggest a country where 1.234 is a whole number, and no value says otherwise. */
  POINT_ASSUMED(
      '.',
      '\0',
      "values such as 1.234 (read as decimals; give --decimal , if the point marks thousands)");

  private static final int MOST_EXAMPLES = 500;
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d*+[.,]\\d++(?:[eE][+-]?\\d++)?");

  final char mark;
  final char separator;
  final String remark;
  private final Pattern grouped;

  NumberStyle(char mark, char separator, String remark) {
    this.mark = mark;
    this.separator = separator;
    this.remark = remark;
    grouped =
        Pattern.compile(
            "[+-]?[1-9]\\d{0,2}(?:[" + separator + "]\\d{3}){1,6}(?:[" + mark + "]\\d++)?");
  }

  /** Tells whether a text is a number with this style's thousands separators. */
  boolean isGrouped(String text) {
    return separator != 0 && grouped.matcher(text).matches();
  }

  /**
   * Finds the style of sample rows. 1,234 can be read in two ways, so it is accepted only where
   * other values or a semicolon delimiter show which is meant.
   */
  static NumberStyle detect(List<List<String>> rows, char delimiter) {
    List<String> values =
        rows.stream()
            .flatMap(List::stream)
            .filter(value -> value.indexOf('.') >= 0 || value.indexOf(',') >= 0)
            .filter(ColumnTypes::looksNumeric)
            .limit(MOST_EXAMPLES)
            .collect(Collectors.toList());
    long points = POINT_GROUPED.evidence(values);
    long commas = COMMA_GROUPED.evidence(values);
    boolean anyComma = values.stream().anyMatch(value -> value.indexOf(',') >= 0);
    if (commas > points) {
      boolean bothMarks =
          values.stream()
              .anyMatch(
                  value -> COMMA_GROUPED.isGrouped(value) && !EITHER.matcher(value).matches());
      return points == 0 && bothMarks ? COMMA_GROUPED : COMMA;
    }
    if (points > 0) {
      return commas == 0 && anyComma ? POINT_GROUPED : POINT;
    }
    if (delimiter != ';' || values.isEmpty()) {
      return POINT;
    }
    return anyComma ? COMMA : POINT_ASSUMED;
  }

  /** Counts the values that only this style can read. */
  private long evidence(List<String> values) {
    return values.stream()
        .filter(value -> !EITHER.matcher(value).matches())
        .filter(
            value ->
                isGrouped(value) || (value.indexOf(mark) >= 0 && DECIMAL.matcher(value).matches()))
        .count();
  }
}
