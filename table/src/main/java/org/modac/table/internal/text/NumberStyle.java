package org.modac.table.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.modac.table.internal.rows.Amount;
import org.modac.table.internal.rows.ColumnTypes;

/** How a file writes numbers. */
enum NumberStyle {
  POINT('.', '\0', ""),
  POINT_GROUPED('.', ',', "thousands separators"),
  COMMA(',', '\0', "decimal commas"),
  COMMA_GROUPED(',', '.', "decimal commas with thousands separators"),

  /** No value shows the mark, and spreadsheets of all countries write semicolons and tabs. */
  UNDECIDED('\0', '\0', "");

  private static final int MOST_EXAMPLES = 500;
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d*+[.,]\\d++(?:[eE][+-]?\\d++)?");

  final char mark;
  private final char separator;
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
  private boolean isGrouped(String text) {
    return separator != 0 && grouped.matcher(text).matches();
  }

  /**
   * Returns a number as Java writes it, or nothing if this style has no one reading of the text.
   */
  Optional<String> plain(String written) {
    // Identifiers come by the million, and a whole number reads the same in every style.
    if (written.indexOf('.') < 0 && ColumnTypes.isPlain(written)) {
      return Optional.of(written);
    }
    if (!ColumnTypes.looksNumeric(written)) {
      return Optional.empty();
    }
    String text = ColumnTypes.withoutTypography(written);
    if (this == UNDECIDED) {
      return EITHER.matcher(text).matches()
          ? Optional.empty()
          : POINT_GROUPED.plain(text).or(() -> COMMA_GROUPED.plain(text));
    }
    String ungrouped = isGrouped(text) ? text.replace(String.valueOf(separator), "") : text;
    boolean clear =
        ungrouped.indexOf(mark == '.' ? ',' : '.') < 0
            && ungrouped.indexOf(mark) == ungrouped.lastIndexOf(mark);
    return clear ? Optional.of(ungrouped.replace(mark, '.')) : Optional.empty();
  }

  /** Tells whether a text's one mark could set off either decimals or thousands. */
  static boolean isAmbiguous(String text) {
    return EITHER.matcher(text).matches();
  }

  /**
   * Finds the style of sample rows. 1,234 can be read in two ways, so it is accepted only where
   * other values show which is meant.
   */
  static NumberStyle detect(List<List<String>> rows, char delimiter) {
    List<String> values =
        rows.stream()
            .flatMap(List::stream)
            .filter(value -> value.indexOf('.') >= 0 || value.indexOf(',') >= 0)
            .map(Amount::digitsOf)
            .filter(ColumnTypes::looksNumeric)
            .map(ColumnTypes::withoutTypography)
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
    return delimiter == ';' || delimiter == '\t' ? UNDECIDED : POINT;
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
