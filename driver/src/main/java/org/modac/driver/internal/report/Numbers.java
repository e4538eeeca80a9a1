package org.modac.driver.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers as a reader wants them: few digits, and a true minus sign. */
final class Numbers {
  private static final String NO_BREAK_SPACE = Character.toString(0xa0);

  private Numbers() {}

  static String round(double value) {
    return round(value, 3);
  }

  /** Returns the given significant digits, but every digit before the point; nothing for NaN. */
  static String round(double value, int digits) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "∞" : "−∞";
    }
    if (value == 0) {
      return "0";
    }
    double size = Math.abs(value);
    if (size < 1e-4 || size >= 1e9) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)
          .replaceFirst("e\\+?(-?)0?", "e$1")
          .replace('-', '−');
    }
    int decimals = Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size)));
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .toPlainString()
        .replace('-', '−');
  }

  /** Returns a round number without the zeros that end its decimals. */
  static String tick(double value) {
    return round(value, 9).replaceFirst("(\\.\\d*?)0+(e|$)", "$1$2").replaceFirst("\\.(e|$)", "$1");
  }

  static String whole(double value) {
    return String.format(Locale.ROOT, "%,d", Math.round(value));
  }

  static String count(long count, String one, String many) {
    return whole((double) count) + " " + (count == 1 ? one : many);
  }

  static String probability(double value) {
    return value < 1e-4 ? "< 0.0001" : round(value, 2);
  }

  /** Returns a p-value for a sentence, as in "p = 0.03". */
  static String pValue(double value) {
    return Double.isNaN(value)
        ? "no test is possible"
        : ((value < 1e-4 ? "p " : "p = ") + probability(value)).replace(" ", NO_BREAK_SPACE);
  }

  /** Returns at most the given number of items, evenly spaced, with the first and the last. */
  static <T> List<T> thin(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(i -> items.get((int) ((long) i * (items.size() - 1) / (most - 1))))
            .collect(Collectors.toList());
  }
}
