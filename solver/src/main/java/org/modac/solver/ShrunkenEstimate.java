package org.modac.solver;

import org.modac.solver.internal.variation.Posterior;

/**
 * One stratum's coefficient in the light of all strata. It is immutable. Its interval is
 * equal-tailed, and is not symmetric where the stratum's group is in doubt.
 */
public final class ShrunkenEstimate {
  private final Posterior posterior;

  ShrunkenEstimate(Posterior posterior) {
    this.posterior = posterior;
  }

  /** Returns the posterior mean. */
  public double value() {
    return posterior.mean();
  }

  /** Returns the posterior standard deviation. */
  public double standardError() {
    return Math.sqrt(posterior.variance());
  }

  /** Returns the lower end of the interval with a coverage strictly between 0 and 1. */
  public double lower(double confidence) {
    return interval(confidence)[0];
  }

  /** Returns the upper end of the interval with a coverage strictly between 0 and 1. */
  public double upper(double confidence) {
    return interval(confidence)[1];
  }

  private double[] interval(double confidence) {
    Arguments.require(confidence > 0 && confidence < 1, "The confidence must lie between 0 and 1.");
    return posterior.interval(confidence);
  }

  @Override
  public String toString() {
    return value() + " (standard error " + standardError() + ")";
  }
}
