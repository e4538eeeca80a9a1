package org.modac.solver.internal.variation;

/**
 * What each distribution pays, in units of deviance, beyond the single point. The gain of a mixture
 * under equality has no χ² limit, and grows slowly with the number of strata K (Hartigan 1985), so
 * the constants were set by simulation; docs/studies.md has the rates that they give.
 */
final class Charges {
  /** The first split costs max(5, 2·log K): it alone decides whether the strata differ at all. */
  private static final double LEAST_FIRST = 5;

  private static final double FIRST_PER_LOG = 2;

  /** Each later point costs max(2.5, 1.3·log K). */
  private static final double LEAST_LATER = 2.5;

  private static final double LATER_PER_LOG = 1.3;

  /** The normal has one parameter more than a single point, where a split has two. */
  private static final double NORMAL_SHARE = 0.75;

  private final double first;
  private final double later;

  /** τ² times the precision of all strata together. */
  private final double resolution;

  Charges(Estimates estimates, NormalPrior normal) {
    double logStrata = Math.log(Math.max(1, estimates.informative()));
    first = Math.max(LEAST_FIRST, FIRST_PER_LOG * logStrata);
    later = Math.max(LEAST_LATER, LATER_PER_LOG * logStrata);
    resolution = normal.variance() * estimates.totalPrecision();
  }

  double ofNormal() {
    return NORMAL_SHARE * first;
  }

  double ofAnotherPoint() {
    return later;
  }

  /**
   * Returns the charge for so many points. Each pays at least log(τ²/its variance), as if its place
   * were integrated out; otherwise very large strata of a continuum would each count as a group.
   */
  double ofPoints(int points) {
    return points == 1
        ? 0
        : Math.max(first + (points - 2) * later, (points - 1) * Math.log(resolution / points));
  }
}
