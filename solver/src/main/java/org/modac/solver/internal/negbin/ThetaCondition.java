package org.modac.solver.internal.negbin;

import org.modac.solver.internal.condition.Condition;

/** What a user must know of the negative binomial's θ. */
public enum ThetaCondition implements Condition.Kind {
  NOT_POSITIVE("{THETA} must be a finite number above zero, not %s."),
  SUBJECTS(
      "{FAMILY negbin} cannot estimate theta with {CLUSTER}; fix it with {THETA}, or use {FAMILY"
          + " poisson}, whose clustered errors allow for overdispersion."),
  ONE_PASS(
      "{FAMILY negbin} needs passes after the first to estimate theta; use {REFINE auto} and"
          + " {METHOD modac}, or fix it with {THETA}."),
  POISSON(
      "The counts are not overdispersed, so theta is infinite and this is the Poisson fit; {FAMILY"
          + " poisson} gives the same estimates."),
  SEVERAL(
      "Each of the %d fits keeps the theta that it estimated, and is weighted by it. The deviance"
          + " and AIC are sums under those thetas. For one theta, fit every part with the same"
          + " {THETA}."),
  FRACTIONAL_COUNTS(
      "Some responses are not whole numbers, so theta, the standard errors and the AIC may not"
          + " apply; use {FAMILY quasipoisson}, or counts with an offset().");

  private final String template;

  ThetaCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
