package org.modac.solver.internal.glm;

import org.modac.solver.internal.condition.Condition;

/** How rows can contradict their family. */
public enum FamilyCondition implements Condition.Kind {
  FRACTIONAL_SUCCESSES(
      "Some rows have a number of successes (weight times response) that is not whole, so"
          + " the binomial standard errors and AIC may not apply; for shares or sampling weights"
          + " use {COVARIANCE robust}."),
  FRACTIONAL_COUNTS(
      "Some responses are not whole numbers, so the Poisson standard errors and AIC may not"
          + " apply; use {FAMILY quasipoisson}, or counts with an offset()."),
  OVERDISPERSED(
      "The counts are overdispersed: Pearson's chi-square is %.3g times its degrees of"
          + " freedom, so the standard errors are too small; use {FAMILY negbin},"
          + " {FAMILY quasipoisson} or {COVARIANCE robust}.");

  private final String template;

  FamilyCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
