package org.modac.table.internal.rows;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Decides whether a column holds numbers, perhaps with a few mistyped values, or labels. */
public final class ColumnTypes {
  /** More distinct values than this are measurements rather than codes. */
  private static final int MOST_CODES = 12;

  private static final Pattern NUMBER =
      Pattern.compile(
          "[+-]?(?:\\d+[.,]?\\d*+|[.,]\\d++)(?:[eE][+-]?\\d++)?|[+-]?\\d{1,3}(?:[.,]\\d{3}){1,6}(?:[.,]\\d++)?");

  /** Spaces and apostrophes between groups of three digits can only separate thousands. */
  private static final Pattern SPACED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[\\h'\u2019]\\d{3}){1,6}(?:[.,]\\d++)?");

  /** The signs, marks and digits of East Asian keyboards. */
  private static final Pattern FULL_WIDTH = Pattern.compile("[\uff0b-\uff0e\uff10-\uff19.,]++");

  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?i)n/?a|n\\.a\\.|nan|null|\\\\N|missing|[-?.*#\u2013\u2014]{1,20}|#N/A|#[a-z/0]{3,8}[!?]|[+-]?inf(?:inity)?");

  private ColumnTypes() {}

  /**
   * Returns the type of a column with the given row count per non-missing value.
   *
   * <p>It is {@code NUMBER} unless it holds text and either no number, or few distinct numbers and
   * text in more than two rows and 1% of them (codes such as 1, 2, 3+), or more distinct texts than
   * numbers. Percentages, amounts and dates count as numbers, so that they are read or refused by
   * name and do not become levels. Where dates outnumber the rest, the type is theirs.
   */
  public static Catalog.Type of(Map<String, Long> rowsByLabel) {
    int numbers = 0;
    int texts = 0;
    long numberRows = 0;
    long textRows = 0;
    long dateRows = 0;
    Catalog.Type dateType = Catalog.Type.DATE;
    for (Map.Entry<String, Long> entry : rowsByLabel.entrySet()) {
      String label = entry.getKey();
      boolean date = !isPlain(label) && WrittenTime.matches(label);
      if (date) {
        dateRows += entry.getValue();
        dateType = label.contains(":") ? Catalog.Type.TIMESTAMP : dateType;
      }
      if (date
          || looksNumeric(label)
          || Amount.of(label).isPresent()
          || Quantity.of(label).isPresent()) {
        numbers++;
        numberRows += entry.getValue();
      } else if (!isPlaceholder(label)) {
        texts++;
        textRows += entry.getValue();
      }
    }
    boolean measurements = numbers > MOST_CODES && numbers >= texts;
    boolean strays = numberRows > textRows && (textRows <= 2 || textRows * 100 <= numberRows);
    if (measurements || strays || rowsByLabel.isEmpty()) {
      return 2 * dateRows > numberRows ? dateType : Catalog.Type.NUMBER;
    }
    return Catalog.Type.TEXT;
  }

  /** Returns what a user should know of the type that a column's sampled values gave it. */
  public static Optional<String> note(String column, Catalog.Type type, Set<String> values) {
    String subject = "Column '" + column + "' ";
    switch (type) {
      case DATE:
        return Optional.of(subject + "holds dates; as numbers they are days since 1970-01-01.");
      case TIMESTAMP:
        return Optional.of(
            subject + "holds timestamps; as numbers they are seconds since 1970-01-01 UTC.");
      case TEXT:
        Map<Boolean, List<String>> numeric =
            values.stream()
                .collect(
                    Collectors.partitioningBy(
                        value -> looksNumeric(value) || WrittenTime.matches(value)));
        return numeric.get(true).stream()
            .findFirst()
            .map(
                number ->
                    subject
                        + "mixes numbers ('"
                        + number
                        + "') and text ('"
                        + numeric.get(false).get(0)
                        + "'), so it is read as labels; if the text means no value, list it in"
                        + " --missing.");
      default:
        return Optional.empty();
    }
  }

  /** Returns a note on sampled values that are missing, or that may be meant so. */
  public static Optional<String> noteOnMissing(
      String column, Catalog.Type type, Map<String, Long> rowsByLabel) {
    boolean isText = type == Catalog.Type.TEXT;
    long rows =
        rowsByLabel.entrySet().stream()
            .filter(
                entry -> isText ? entry.getKey().equals("NULL") : Markers.isSpecial(entry.getKey()))
            .mapToLong(Map.Entry::getValue)
            .sum();
    String found =
        isText
            ? "the label NULL, which is a level unless --missing lists it"
            : "special missing values such as .A, which are read as missing";
    return rows == 0
        ? Optional.empty()
        : Optional.of(
            "Column '" + column + "' has " + found + "; in the first rows: " + rows + ".");
  }

  /**
   * Returns a text with a typeset minus and full-width digits made plain, and without spaces or
   * apostrophes for thousands.
   */
  public static String withoutTypography(String text) {
    String signed = text.replace('\u2212', '-');
    if (!signed.isEmpty()
        && signed.charAt(0) > Byte.MAX_VALUE
        && FULL_WIDTH.matcher(signed).matches()) {
      signed = Normalizer.normalize(signed, Normalizer.Form.NFKC);
    }
    return SPACED.matcher(signed).matches() ? signed.replaceAll("[^-+.,\\d]", "") : signed;
  }

  /** Tells whether a text commonly stands for an absent number, and so says nothing of the type. */
  public static boolean isPlaceholder(String text) {
    return !isPlain(text) && (Markers.isSpecial(text) || PLACEHOLDER.matcher(text).matches());
  }

  /** Tells whether a text is a number with either decimal mark. */
  public static boolean looksNumeric(String text) {
    return text.length() < 400
        && (isPlain(text) || NUMBER.matcher(withoutTypography(text)).matches());
  }

  /** Tells whether a text is like 12 or -1.5. Most are, and the patterns cost many times more. */
  public static boolean isPlain(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int point = text.indexOf('.');
    for (int i = first; i < text.length(); i++) {
      char next = text.charAt(i);
      if ((next < '0' || next > '9') && i != point) {
        return false;
      }
    }
    return text.length() > first && point != first;
  }
}
