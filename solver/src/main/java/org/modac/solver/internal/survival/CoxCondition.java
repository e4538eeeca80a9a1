package org.modac.solver.internal.survival;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with a Cox model, or with its rows. */
public enum CoxCondition implements Condition.Kind {
  COMMON_BASELINE_WITH("{BASELINE common} cannot be used with %s; use {BASELINE stratified}."),
  UNREFINED_WITH("A Cox model with %s needs passes over the full risk sets; leave out {REFINE 0}."),
  ROBUST_FOR_WEIGHTS(
      "Some weights are not whole numbers, so the standard errors are robust, as in R's"
          + " coxph[; {COVARIANCE model} gives those of the model]."),
  NOT_ROBUST_FOR_WEIGHTS(
      "Some weights are not whole numbers, and the standard errors are those of the model."
          + " They do not hold for sampling or propensity weights, for which R's coxph gives"
          + " robust ones."),
  CLUSTERS_IGNORED(
      "The standard errors ignore the clusters[; leave out {COVARIANCE model} to allow for"
          + " them]."),
  EMPTY_INTERVALS(
      "Rows left out, as in R, because their stop time is not after their start time: %,d."),

  CLUSTER_IN_TWO_STRATA(
      "The cluster '%s' has rows in the strata '%s' and '%s', but those of {STRATA} must be"
          + " independent; write strata() in the formula instead, or give different subjects"
          + " different identifiers."),
  COMMON_BASELINE_UNREFINED(
      "{BASELINE common} needs passes over the shared risk sets; leave out {REFINE 0}."),

  NO_EVENT("There is no event."),
  BLOCK_BASELINES(
      "Without refinement every block has a baseline hazard of its own, so the estimates"
          + " are not those of the full risk sets, least of all if the rows are sorted[; use"
          + " {REFINE auto}]."),
  NEW_STRATUM(
      "The stratum '%s' was not in the first pass; fit again once the input stays as it is."),
  COMMON_BASELINE_TOO_LARGE(
      "{BASELINE common} allows strata times columns up to %,d, and there are %,d strata"
          + " for %,d columns; use {BASELINE stratified}, fewer strata or fewer columns.");

  private final String template;

  CoxCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
