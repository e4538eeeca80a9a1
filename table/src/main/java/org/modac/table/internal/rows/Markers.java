package org.modac.table.internal.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The texts that mean a missing value, such as NA or -99, as applied to Avro and Parquet values and
 * to partition folders. Delimited text matches them as bytes, in {@code NumberReader}.
 */
public final class Markers implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

  private final String[] texts;
  private final double[] numbers;

  public Markers(List<String> markers) {
    texts = markers.toArray(new String[0]);
    numbers =
        markers.stream()
            .filter(DECIMAL.asMatchPredicate())
            .mapToDouble(Double::parseDouble)
            .toArray();
  }

  /** Returns the code of a label field's text, or {@link Rows#MISSING}. */
  public int code(Selection selection, int field, String text) {
    String label = text.strip();
    return label.isEmpty() || Arrays.asList(texts).contains(label)
        ? Rows.MISSING
        : selection.code(field, label);
  }

  /** Tells whether any marker is a number. */
  public boolean hasNumbers() {
    return numbers.length > 0;
  }

  /** Returns NaN for a number that is a marker, and else the number. */
  public double number(double value) {
    for (double marker : numbers) {
      if (value == marker) {
        return Double.NaN;
      }
    }
    return value;
  }

  /** Tells whether a text is a special missing value of SAS or Stata: .A to .Z, .a to .z, or ._ */
  public static boolean isSpecial(String text) {
    return text.length() == 2 && isSpecial(text.charAt(0), text.charAt(1));
  }

  /** Tells whether two characters are a special missing value. */
  public static boolean isSpecial(int first, int second) {
    return first == '.'
        && (second == '_' || (second >= 'A' && second <= 'Z') || (second >= 'a' && second <= 'z'));
  }

  /** Returns the number in a text: NaN if it is missing, infinity if it is none of that type. */
  public double number(String text, Field field) {
    String value = text.strip();
    if (value.isEmpty() || isSpecial(value) || Stream.of(texts).anyMatch(value::equalsIgnoreCase)) {
      return Double.NaN;
    }
    if (field.type().isTime()) {
      double time = field.notation().time(value, field);
      return Double.isNaN(time) ? Double.POSITIVE_INFINITY : time;
    }
    String digits = field.notation().digits(value).orElse("");
    return DECIMAL.matcher(digits).matches()
        ? number(Double.parseDouble(digits))
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the message for a value for which {@code number} gave an infinity. */
  public static String describeBadValue(Field field, String text) {
    return String.format(
        "column '%s' holds '%.60s', which is not %s; correct it, list it in --missing, write"
            + " factor(%1$s) if the column holds labels, or give --on-bad-row skip.",
        field.column(),
        text.replaceAll("\\p{Cc}", " "),
        field.type().isTime()
            ? "a valid date"
            : ("a finite number "
                    + (field.notation().unit().isEmpty() ? "" : "in " + field.notation().unit()))
                .strip());
  }
}
