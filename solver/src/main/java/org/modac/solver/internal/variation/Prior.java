package org.modac.solver.internal.variation;

/** A fitted distribution of one coefficient over the strata. */
interface Prior {
  /** Receives the normal components of a posterior. */
  @FunctionalInterface
  interface Components {
    void accept(double weight, double mean, double variance, double locationVariance);
  }

  /** Returns −2 log of the marginal likelihood, less Σ log 2πv. */
  double deviance();

  /** Returns the distribution of the same form for slightly different estimates. */
  Prior refit(Estimates estimates);

  /**
   * Gives a stratum's posterior: for each component its variance given the fitted distribution, and
   * the variance that the error in that distribution's location adds.
   */
  void posterior(int stratum, Components sink);
}
