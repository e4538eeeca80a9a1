package org.modac.formula.internal.encode;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Constants;
import org.modac.formula.internal.syntax.Expression;

/** The intervals of {@code cut()} with given breaks, labelled as R's {@code cut.default} does. */
final class Intervals {
  private static final int DEFAULT_DIGITS = 3;
  private static final int MOST_DIGITS = 12;

  final List<String> labels;

  private final double[] breaks;
  private final boolean right;
  private final boolean includeLowest;

  Intervals(Expression call) {
    Arguments arguments = Arguments.of(call);
    breaks = Arrays.stream(arguments.numbers("breaks")).map(at -> at + 0.0).sorted().toArray();
    if (breaks.length < 2
        || Double.isNaN(breaks[breaks.length - 1])
        || Arrays.stream(breaks).distinct().count() < breaks.length) {
      throw arguments.error("needs two or more different breaks here");
    }
    right = arguments.flag("right", true);
    includeLowest = arguments.flag("include.lowest", false);
    labels =
        arguments.has("labels") && !givesCodes(call)
            ? arguments.texts("labels")
            : defaultLabels((int) Math.max(1, arguments.number("dig.lab", DEFAULT_DIGITS)));
    if (labels.size() != breaks.length - 1 || labels.contains(null)) {
      throw arguments.error("needs one label for each of its intervals");
    }
  }

  /** Returns whether the call says {@code labels = FALSE}, and so gives 1, 2, 3 as numbers. */
  static boolean givesCodes(Expression call) {
    return Arguments.of(call)
        .find("labels")
        .filter(labels -> labels.isCondition() && Constants.numbers(labels)[0] == 0)
        .isPresent();
  }

  /** Returns the interval of a value, counting from 0; -1 if it is in none, or is missing. */
  int indexOf(double value) {
    int last = breaks.length - 1;
    int at = Arrays.binarySearch(breaks, value + 0.0);
    if (includeLowest && at == (right ? 0 : last)) {
      return right ? 0 : last - 1;
    }
    int index = at < 0 ? -at - 2 : at - (right ? 1 : 0);
    return index < last ? index : -1;
  }

  private List<String> defaultLabels(int leastDigits) {
    for (int digits = leastDigits; digits <= Math.max(MOST_DIGITS, leastDigits); digits++) {
      List<String> ends = new ArrayList<>();
      for (double end : breaks) {
        ends.add(format(end, digits));
      }
      if (Set.copyOf(ends).size() == ends.size()) {
        return IntStream.range(1, breaks.length)
            .mapToObj(
                i ->
                    (right && !(includeLowest && i == 1) ? "(" : "[")
                        + ends.get(i - 1)
                        + ","
                        + ends.get(i)
                        + (right || (includeLowest && i == breaks.length - 1) ? "]" : ")"))
            .collect(Collectors.toList());
      }
    }
    return IntStream.range(1, breaks.length)
        .mapToObj(i -> "Range_" + i)
        .collect(Collectors.toList());
  }

  /** C's %g. R pads Inf to the width of -Inf where both are breaks. */
  private String format(double value, int digits) {
    if (Double.isInfinite(value)) {
      return value < 0 ? "-Inf" : Double.isInfinite(breaks[0]) ? " Inf" : "Inf";
    }
    BigDecimal rounded =
        new BigDecimal(value)
            .round(new MathContext(digits, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    int exponent = rounded.precision() - 1 - rounded.scale();
    return exponent >= -4 && exponent < digits
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
            + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
