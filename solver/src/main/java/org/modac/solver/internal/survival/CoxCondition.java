package org.modac.solver.internal.survival;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with a Cox model, or with its rows. */
public enum CoxCondition implements Condition.Kind {
  ROBUST("{COVARIANCE robust} cannot be used with {FAMILY cox}; leave it out."),
  COMMON_BASELINE_UNREFINED(
      "{BASELINE common} needs passes over the shared risk sets; leave out {REFINE 0}."),
  ALL_CENSORED(
      "There are no events: every row is censored; check the status in Surv(time, status)."),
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
