package org.modac.solver.internal.glm;

/** The variance μ(1 − μ) of a share. */
final class BinomialVariance implements Variance {
  private static final long serialVersionUID = 1L;

  @Override
  public Range range() {
    return Range.PROBABILITY;
  }

  @Override
  public double at(double mean, double complement) {
    return mean * complement;
  }

  @Override
  public double halfDeviance(double y, double mean, double complement) {
    return (y > 0 ? y * Math.log(y / mean) : 0)
        + (y < 1 ? (1 - y) * Math.log((1 - y) / complement) : 0);
  }

  @Override
  public double potential(double y) {
    return -Binomial.entropy(y);
  }
}
