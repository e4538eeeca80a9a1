package org.modac.solver.internal.glm;

import java.io.Serializable;

/**
 * The variance function V(μ) of a family, with the deviance that follows from it. The complement 1
 * − μ is passed beside the mean, for the digits of a probability near 1.
 */
public interface Variance extends Serializable {
  /** Where the means lie. */
  enum Range {
    REAL,
    POSITIVE,
    PROBABILITY
  }

  /** Returns μ(1 − μ). */
  static Variance binomial() {
    return new BinomialVariance();
  }

  /** Returns μ^p: 0 for the normal, 1 for the Poisson and 2 for the gamma distribution. */
  static Variance power(double power) {
    return new PowerVariance(power);
  }

  Range range();

  double at(double mean, double complement);

  /** Returns ∫ (y − t)/V(t) dt from μ to y. */
  double halfDeviance(double response, double mean, double complement);

  /**
   * Returns any φ(y) whose second derivative is 1/V(y). Half the deviance about the mean ȳ is then
   * Σ w·(φ(y) − φ(ȳ)).
   */
  double potential(double response);
}
