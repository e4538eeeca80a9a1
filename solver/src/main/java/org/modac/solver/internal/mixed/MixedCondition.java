package org.modac.solver.internal.mixed;

import org.modac.solver.internal.condition.Condition;

/** What a mixed model cannot be used with, and what can be wrong with its fit. */
public enum MixedCondition implements Condition.Kind {
  OTHER_FAMILY(
      "Random terms go with the families gaussian, binomial, poisson and negbin, not with"
          + " %s; put the groups in the formula as a factor[, or use {STRATA}]."),
  OTHER_LINK(
      "Random terms cannot be used with the %s link of the %s family, under which a group's"
          + " mean can leave its range; use the family's default {LINK}."),
  ONE_PASS("Laplace's approximation needs passes after the first; use {REFINE auto}."),
  SUM(
      "Only Gaussian mixed models can be combined, since Laplace's approximation needs"
          + " passes over all rows; fit all rows in one run, or fit the parts without random"
          + " terms."),
  TOO_MANY_COLUMNS(
      "The random terms have %d columns, and at most %d can be fitted; leave out some"
          + " slopes."),
  ALIASED(
      "The random column %s is constant, or the columns before it determine it, so its"
          + " variance cannot be estimated; leave it out."),
  TOO_FEW_ROWS(
      "There are %d rows for %d random effects, so their variance cannot be told from the"
          + " residual variance; leave out a random term."),
  ONE_GROUP(
      "All rows are in one group, so nothing is known of the variation between groups, and"
          + " the estimates and errors hold for this group alone."),
  FEW_GROUPS(
      "With only %d groups the variances are poorly known, and so are the errors of terms"
          + " that vary between groups."),
  SINGULAR(
      "Singular fit: a variance is estimated as zero, or a correlation as -1 or 1. The rows"
          + " do not support all the random terms; the other numbers are those of this boundary"
          + " fit."),
  OVERDISPERSED(
      "The response is overdispersed even within groups, so the standard errors may be too"
          + " small; for counts use {FAMILY negbin}."),
  SHARED_GROUPS(
      "%d group labels, such as %s, occur in several fits, and each is taken for one group."
          + " If the sites number their own groups, put the site in the label and fit again.");

  private final String template;

  MixedCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
