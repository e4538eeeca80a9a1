package org.modac.table.internal.rows;

import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Dates and timestamps as people write them: 31/01/2024, 31JAN2024:14:30, Jan 31, 2024 2:30 PM. The
 * year has four digits, since no rule tells the century of both a birth and an appointment.
 */
public final class WrittenTime {
  private static final int NOON = 12;
  private static final int SHORTEST_NAME = 3;
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String NAME = "(?<month>[a-z]{3,9}+)\\.?";
  private static final String YEAR = "(?<year>\\d{4})";

  private static final Pattern NUMERIC =
      form("(?<day>\\d\\d?)(?<gap>[-/.] ?)(?<month>\\d\\d?)\\k<gap>" + YEAR);
  private static final List<Pattern> FORMS =
      List.of(
          NUMERIC,
          form(DAY + "\\.?[- /]?" + NAME + "[-, /]{0,2}" + YEAR),
          form(NAME + "[- /]" + DAY + "[-, /]{1,2}" + YEAR),
          form(YEAR + "[- /]" + NAME + "[- /]" + DAY),
          form(YEAR + "\\. ?(?<month>\\d\\d?)\\. ?(?<day>\\d\\d?)\\.?"));

  private WrittenTime() {}

  private static Pattern form(String date) {
    return Pattern.compile(
        "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
            + date
            + "(?:,?[ T:](?<hour>\\d\\d?)(?<rest>:[\\d:.]++) ?(?<half>[ap]m)?(?<zone>.*))?");
  }

  /** Returns what {@link IsoTime#value} does, for ISO dates and for these forms. */
  static double value(String text, Catalog.Type type, DateOrder order) {
    double iso = IsoTime.value(text, type);
    if (!Double.isNaN(iso)) {
      return iso;
    }
    for (Pattern form : FORMS) {
      Matcher parts = form.matcher(text);
      if (parts.matches()) {
        boolean swapped = form.equals(NUMERIC) && order == DateOrder.MDY;
        String month = month(parts.group(swapped ? "day" : "month"));
        String day = parts.group(swapped ? "month" : "day");
        return IsoTime.value(parts.group("year") + "-" + month + "-" + day + time(parts), type);
      }
    }
    return Double.NaN;
  }

  /** Returns the number of a month's English name or its beginning, and any other text as it is. */
  private static String month(String text) {
    if (text.length() >= SHORTEST_NAME) {
      for (Month month : Month.values()) {
        if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
          return String.valueOf(month.getValue());
        }
      }
    }
    return text;
  }

  private static String time(Matcher parts) {
    if (parts.group("hour") == null) {
      return "";
    }
    int hour = Integer.parseInt(parts.group("hour"));
    if (parts.group("half") != null) {
      if (hour > NOON) {
        return " is no time";
      }
      hour = hour % NOON + (parts.group("half").equalsIgnoreCase("pm") ? NOON : 0);
    }
    return " " + hour + parts.group("rest") + parts.group("zone");
  }

  static boolean matches(String text, DateOrder order) {
    return !Double.isNaN(value(text, Catalog.Type.DATE, order));
  }

  /** Tells whether a text is a valid date or timestamp in either order. */
  public static boolean matches(String text) {
    return matches(text, DateOrder.DMY) || matches(text, DateOrder.MDY);
  }
}
