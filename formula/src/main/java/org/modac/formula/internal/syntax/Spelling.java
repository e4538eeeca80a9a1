package org.modac.formula.internal.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** How R writes names and numbers. */
public final class Spelling {
  private static final String NAME_PART = "[\\p{L}\\p{M}\\p{Nd}._]";
  private static final Pattern SYNTACTIC =
      Pattern.compile("(?!\\.\\d|\\.$)[\\p{L}.]" + NAME_PART + "*+");
  private static final Set<String> RESERVED =
      Set.of(
          "if",
          "else",
          "repeat",
          "while",
          "function",
          "for",
          "in",
          "next",
          "break",
          "TRUE",
          "FALSE",
          "NULL",
          "Inf",
          "NaN",
          "NA");

  /** A name that needs no backticks. Unlike R's, it may begin with an underscore. */
  static final Pattern BARE_NAME = Pattern.compile("[\\p{L}._]" + NAME_PART + "*+");

  private Spelling() {}

  /** Returns a finite number to 15 digits, with an exponent only where that is shorter. */
  public static String number(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros();
    String digits = rounded.unscaledValue().abs().toString();
    String scientific =
        String.format(
            Locale.ROOT,
            "%s%s%se%+03d",
            value < 0 ? "-" : "",
            digits.charAt(0),
            digits.length() > 1 ? "." + digits.substring(1) : "",
            digits.length() - 1 - rounded.scale());
    String plain = rounded.toPlainString();
    return plain.length() <= scientific.length() ? plain : scientific;
  }

  /** Returns a number, or a truth that is coded as one, as R's {@code as.character} spells it. */
  public static String value(double value, boolean isTruth) {
    if (isTruth) {
      return value == 0 ? "FALSE" : "TRUE";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    return number(value);
  }

  static String name(String name) {
    return SYNTACTIC.matcher(name).matches() && !RESERVED.contains(name) ? name : quoted(name, "`");
  }

  static String quoted(String text, String quote) {
    return quote + text.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote;
  }
}
