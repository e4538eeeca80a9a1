package org.modac.solver.internal.condition;

/** A choice that a user can make, by whatever name an edge offers it. */
public enum Setting {
  FAMILY,
  LINK,
  VARIANCE_POWER,
  THETA,
  FIRTH,
  COVARIANCE,
  WEIGHTS,
  FREQUENCY,
  SUBSET,
  LEVELS,
  STRATA,
  BASELINE,
  CLUSTER,
  TIME,
  CORRELATION,
  EQUATIONS,
  STRATA_BY_MISSINGNESS,
  METHOD,
  VOTES,
  LAMBDA,
  L1_RATIO,
  RIDGE,
  REFINE,
  BLOCK_ROWS,
  MISSING,
  FUSE,
  CRITERION,
  FUSION_LAMBDA,
  CONCAVITY,
  EBIC_GAMMA,
  ADAPTIVE_POWER,
  RANGE_POWER,
  SPARSITY,
  STRATUM_WEIGHTS,
  REGROUP,
  HONEST,
  POOLED,
  ROWS,
  GROUPS,
  GAP;

  /**
   * Checks a value of this setting.
   *
   * @throws ConditionException unless it is finite and at least 0
   */
  public void requireNonNegative(double value) {
    SettingCondition.NEGATIVE.unless(value >= 0 && Double.isFinite(value), this);
  }

  /**
   * Checks a value of this setting.
   *
   * @throws ConditionException unless low ≤ value ≤ high
   */
  public void requireBetween(double value, int low, int high) {
    SettingCondition.OUT_OF_RANGE.unless(value >= low && value <= high, this, low, high);
  }
}
