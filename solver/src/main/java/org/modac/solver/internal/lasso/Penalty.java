package org.modac.solver.internal.lasso;

import java.util.Arrays;

/** The elastic net Σ l1[j]·|b[j]| + l2[j]·b[j]²/2, in the units of half a deviance. */
final class Penalty {
  /** Infinite for a column that must stay at zero. */
  final double[] l1;

  final double[] l2;

  /**
   * Creates the penalty that glmnet would use at λ.
   *
   * @param strength λ times the total weight
   * @param spread each column's standard deviation; 0 excludes the column
   */
  Penalty(double strength, double l1Ratio, double[] spread, double[] factors) {
    l1 = new double[spread.length];
    l2 = new double[spread.length];
    for (int j = 1; j < spread.length; j++) {
      l1[j] =
          spread[j] > 0 ? strength * factors[j] * l1Ratio * spread[j] : Double.POSITIVE_INFINITY;
      l2[j] = strength * factors[j] * (1 - l1Ratio) * spread[j] * spread[j];
    }
  }

  boolean isSmooth() {
    return Arrays.stream(l1).allMatch(value -> value == 0 || Double.isInfinite(value));
  }

  double at(double[] coefficients) {
    double total = 0;
    for (int j = 1; j < coefficients.length; j++) {
      double b = coefficients[j];
      total += b == 0 ? 0 : l1[j] * Math.abs(b) + l2[j] * b * b / 2;
    }
    return total;
  }
}
