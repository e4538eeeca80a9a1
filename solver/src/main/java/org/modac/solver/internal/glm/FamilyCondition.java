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
  ON_BOUNDARY(
      "The estimate is on the boundary: under the %s link some fitted means are at the limit of"
          + " their range, such as a risk of 1 or a rate of 0. Standard errors and tests do not hold"
          + " there. Use the default link; for risk ratios use {FAMILY poisson} with {COVARIANCE"
          + " robust}."),
  PARTS_ON_BOUNDARY(
      "Some blocks or sites have an estimate on the boundary of the %s link, such as a risk of 1,"
          + " so this estimate from their summaries and its standard errors cannot be trusted; fit"
          + " all rows[ with {REFINE auto}], or use the default link."),
  OVERDISPERSED(
      "The counts are overdispersed: Pearson's chi-square is %.3g times its degrees of"
          + " freedom, so the standard errors are too small; use[ {FAMILY negbin},]"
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
