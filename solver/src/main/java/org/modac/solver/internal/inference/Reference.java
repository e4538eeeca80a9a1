package org.modac.solver.internal.inference;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** The distribution against which a Wald statistic is judged. */
public final class Reference {
  public static final Reference NORMAL = new Reference(0, NormalDistribution.of(0, 1));

  private final double df;

  /** Null if the degrees of freedom are unknown. */
  private final ContinuousDistribution distribution;

  private Reference(double df, ContinuousDistribution distribution) {
    this.df = df;
    this.distribution = distribution;
  }

  /** Returns Student's t. Unless df is positive, its p-values and intervals are NaN. */
  public static Reference student(double df) {
    return df > 0 ? new Reference(df, TDistribution.of(df)) : new Reference(Double.NaN, null);
  }

  /** Returns {@code z} or {@code t}. */
  public String symbol() {
    return df == 0 ? "z" : "t";
  }

  /** Returns the degrees of freedom of t; 0 for z. */
  public double df() {
    return df;
  }

  /**
   * Returns the two-sided p-value. It comes from the tail itself, so it keeps its digits to 1e-300.
   */
  public double pValue(double statistic) {
    return Double.isNaN(statistic) || distribution == null
        ? Double.NaN
        : 2 * distribution.survivalProbability(Math.abs(statistic));
  }

  /** Returns the half-width, in standard errors, of an interval with the given coverage. */
  public double criticalValue(double confidence) {
    return distribution == null
        ? Double.NaN
        : distribution.inverseSurvivalProbability((1 - confidence) / 2);
  }

  /**
   * Returns the probability that a χ² variable exceeds the statistic; NaN without a degree of
   * freedom.
   */
  public static double chiSquaredTail(double statistic, double df) {
    return df > 0 && !Double.isNaN(statistic)
        ? ChiSquaredDistribution.of(df).survivalProbability(statistic)
        : Double.NaN;
  }
}
