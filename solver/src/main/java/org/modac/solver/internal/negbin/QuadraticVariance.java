package org.modac.solver.internal.negbin;

import org.modac.solver.internal.glm.Variance;

/** The variance μ + αμ². */
final class QuadraticVariance implements Variance {
  private static final long serialVersionUID = 1L;

  private final double alpha;

  QuadraticVariance(double alpha) {
    this.alpha = alpha;
  }

  @Override
  public Range range() {
    return Range.POSITIVE;
  }

  @Override
  public double at(double mean, double complement) {
    return mean * (1 + alpha * mean);
  }

  /** Returns y·log(y/μ) − (y + θ)·log((y + θ)/(μ + θ)). */
  @Override
  public double halfDeviance(double y, double mean, double complement) {
    double own = y > 0 ? y * Math.log(y / mean) : 0;
    if (alpha == 0) {
      return own - (y - mean);
    }
    double excess = alpha * (y - mean) / (1 + alpha * mean);
    double logRatio =
        excess > -0.5 ? Math.log1p(excess) : Math.log((1 + alpha * y) / (1 + alpha * mean));
    return own - (y + 1 / alpha) * logRatio;
  }

  @Override
  public double potential(double y) {
    return (y > 0 ? y * Math.log(y) : 0) - y * Math.log1p(alpha * y) - cumulant(y);
  }

  /** Returns θ·log(1 + μ/θ), which is μ for Poisson counts. */
  double cumulant(double mean) {
    return alpha == 0 ? mean : Math.log1p(alpha * mean) / alpha;
  }
}
