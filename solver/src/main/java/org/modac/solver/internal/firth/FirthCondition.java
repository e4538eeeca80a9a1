package org.modac.solver.internal.firth;

import org.modac.solver.internal.condition.Condition;

/** What Firth's correction cannot be used with, and where it is doubtful. */
public enum FirthCondition implements Condition.Kind {
  OTHER_FAMILY("{FIRTH} goes with {FAMILY binomial} or {FAMILY poisson}, not with %s."),
  BOUNDED_LINK(
      "{FIRTH} cannot be used with the %s link of the %s family, whose estimates can lie where the"
          + " mean leaves its range; choose another {LINK}."),
  SUBJECTS("{FIRTH} needs independent rows, so it cannot be used with {CLUSTER}."),
  SANDWICH(
      "{FIRTH} cannot be used with {COVARIANCE robust}, whose errors are far too small for a term"
          + " that predicts some rows perfectly; leave one of them out."),
  STRATA(
      "{FIRTH} cannot be used with {STRATA} or {FUSE}, since strata that share a coefficient"
          + " would each add a penalty to it; put the strata in the formula as a factor, as in y ~"
          + " site + x or y ~ site * x."),
  ONE_PASS(
      "{FIRTH} needs passes after the first, which find each row's leverage; use {REFINE auto}"
          + " and {METHOD modac}."),
  SEVERAL_SOLUTIONS(
      "With the %s link and so few rows, Firth's equations can have several solutions, and"
          + " another program or split size may find another. With the logit link they maximise a"
          + " penalised likelihood, and this is rare."),
  SUM(
      "Fits with {FIRTH} cannot be combined, since their sum would carry one penalty for each;"
          + " fit all rows in one run, or fit the parts without {FIRTH}.");

  private final String template;

  FirthCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
