package org.modac.solver.internal.glm;

/** The variance μ^p, for p of 0 or at least 1 (Jørgensen 1987). */
final class PowerVariance implements Variance {
  private static final long serialVersionUID = 1L;

  private final double power;

  PowerVariance(double power) {
    this.power = power;
  }

  @Override
  public Range range() {
    return power == 0 ? Range.REAL : Range.POSITIVE;
  }

  @Override
  public double at(double mean, double complement) {
    return power == 1 ? mean : Math.pow(mean, power);
  }

  @Override
  public double halfDeviance(double y, double mean, double complement) {
    if (power == 0) {
      return (y - mean) * (y - mean) / 2;
    }
    if (power == 1) {
      return (y > 0 ? y * Math.log(y / mean) : 0) - (y - mean);
    }
    if (power == 2) {
      return (y - mean) / mean - Math.log(y / mean);
    }
    return potential(y) + Math.pow(mean, 1 - power) * (y / (power - 1) + mean / (2 - power));
  }

  @Override
  public double potential(double y) {
    if (power == 1) {
      return y > 0 ? y * Math.log(y) : 0;
    }
    return power == 2 ? -Math.log(y) : Math.pow(y, 2 - power) / ((1 - power) * (2 - power));
  }
}
