package org.modac.solver.internal.negbin;

/** What Stirling's formula leaves out. Differences of these keep their digits when θ is large. */
final class Stirling {
  /** From here five terms of the series are right to rounding. */
  private static final double LARGE = 16;

  private Stirling() {}

  /** Returns log Γ(z) − (z − ½)·log z + z − ½·log 2π, which is 0 at infinity. */
  static double ofLogGamma(double z) {
    if (z < LARGE) {
      return ofLogGamma(z + 1) + (z + 0.5) * Math.log1p(1 / z) - 1;
    }
    double r = 1 / (z * z);
    return (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / z;
  }

  /** Returns ψ(z) − log z. */
  static double ofDigamma(double z) {
    if (z < LARGE) {
      return ofDigamma(z + 1) + Math.log1p(1 / z) - 1 / z;
    }
    double r = 1 / (z * z);
    return -0.5 / z
        - r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r * (1.0 / 240 - r / 132))));
  }
}
