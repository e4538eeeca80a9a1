package org.modac.bench.internal.workloads;

import java.math.BigDecimal;
import java.math.MathContext;

/** A bound on one measure of a workload. */
final class Target {
  private static final MathContext SHOWN = new MathContext(4);

  private final String measure;
  private final boolean upper;
  private final double bound;

  private Target(String measure, boolean upper, double bound) {
    this.measure = measure;
    this.upper = upper;
    this.bound = bound;
  }

  static Target atMost(double bound, String measure) {
    return new Target(measure, true, bound);
  }

  static Target atLeast(double bound, String measure) {
    return new Target(measure, false, bound);
  }

  /**
   * Returns the measure, the bound, the value and whether it is met, as cells of a Markdown row.
   */
  String cells(double value) {
    boolean met = upper ? value <= bound : value >= bound;
    return String.join(
        " | ",
        measure,
        (upper ? "At most " : "At least ") + text(bound),
        text(value),
        met ? "yes" : "no");
  }

  private static String text(double value) {
    return BigDecimal.valueOf(value).round(SHOWN).stripTrailingZeros().toPlainString();
  }
}
