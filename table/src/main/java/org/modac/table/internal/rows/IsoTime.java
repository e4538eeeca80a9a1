package org.modac.table.internal.rows;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and timestamps that begin with the year, as in ISO 8601 and SQL. */
public final class IsoTime {
  private static final double SECONDS_PER_DAY = 86_400;

  /** java.time's formatters allow no choice of separators, and take several times as long. */
  private static final Pattern FORM =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(\\.\\d{1,9})?)?"
              + " ?(?:Z|UTC|([+-]\\d\\d(?::?\\d\\d)?))?)?");

  private IsoTime() {}

  /**
   * Returns days since 1970 for the type {@code DATE} and else seconds; NaN for any other text. A
   * time without an offset is in UTC.
   */
  public static double value(String text, Catalog.Type type) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    try {
      LocalDate day = LocalDate.of(part(parts, 1), part(parts, 2), part(parts, 3));
      LocalTime time = LocalTime.of(part(parts, 4), part(parts, 5), part(parts, 6));
      ZoneOffset offset = parts.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(8));
      double seconds =
          day.toEpochSecond(time, offset)
              + (parts.group(7) == null ? 0 : Double.parseDouble(parts.group(7)));
      return type == Catalog.Type.DATE ? seconds / SECONDS_PER_DAY : seconds;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  /** Tells whether a text is a valid date or timestamp. */
  public static boolean matches(String text) {
    return !Double.isNaN(value(text, Catalog.Type.DATE));
  }

  private static int part(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
