package org.modac.table.internal.rows;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number with a currency or a percent sign, such as -$5.20, (7 EUR) or 12.5%. */
public final class Amount {
  public static final String PERCENT = "%";

  static final String CURRENCY = "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF)";

  private static final Pattern FORM =
      Pattern.compile(
          "(?<before>[-+\u2212(]?)(?:(?<prefix>"
              + CURRENCY
              + ")\\h*+(?<between>[-+\u2212(]?))?(?<digits>[.,]?\\d(?:[\\d.,'\u2019\\h]{0,30}\\d)?)"
              + "\\h*+(?<suffix>%|"
              + CURRENCY
              + ")?(?<after>\\)?)");

  /** The currency or the percent sign; empty for a bare number in accountants' brackets. */
  public final String unit;

  /** The number without its unit, and with a minus in place of brackets. */
  public final String digits;

  private Amount(String unit, String digits) {
    this.unit = unit;
    this.digits = digits;
  }

  /** Returns the amount that a text is; nothing for a plain number or any other text. */
  public static Optional<Amount> of(String text) {
    if (ColumnTypes.isPlain(text)) {
      return Optional.empty();
    }
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String prefix = parts.group("prefix");
    String suffix = parts.group("suffix");
    String sign = parts.group("before") + (prefix == null ? "" : parts.group("between"));
    boolean brackets = sign.equals("(");
    String unit = prefix != null ? prefix : suffix != null ? suffix : "";
    if (sign.length() > 1
        || brackets == parts.group("after").isEmpty()
        || (prefix != null && suffix != null)
        || (unit.isEmpty() && !brackets)) {
      return Optional.empty();
    }
    boolean negative = !sign.isEmpty() && !sign.equals("+");
    return Optional.of(new Amount(unit, (negative ? "-" : "") + parts.group("digits")));
  }

  /** Tells whether a text is a currency or the percent sign. */
  public static boolean isUnit(String text) {
    return text.equals(PERCENT) || text.matches(CURRENCY);
  }

  /** Returns the number in an amount, and any other text as it is. */
  public static String digitsOf(String text) {
    return of(text).map(amount -> amount.digits).orElse(text);
  }
}
