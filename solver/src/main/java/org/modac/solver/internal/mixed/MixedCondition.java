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
      "Only Gaussian mixed models add up in one step, since Laplace's approximation"
          + " needs passes over all rows; fit all rows in one run, or combine the parts in"
          + " rounds."),
  TOO_MANY_COLUMNS(
      "The random terms have %d columns, and at most %d can be fitted; leave out some"
          + " slopes."),
  ALIASED(
      "The random column %s is constant, or the columns before it determine it, so its"
          + " variance cannot be estimated; leave it out."),
  TOO_FEW_ROWS(
      "There are %d rows for %d random effects, so their variance cannot be told from the"
          + " residual variance; leave out a random term."),
  NO_RESIDUAL(
      "The response is constant within each group, or the model's terms determine it there, so the residual variance is zero; fit one row for each group without random terms, or check the response."),
  UNIFORM_GROUPS(
      "Every group has only events or none, so the variance between groups has no estimate, and the one shown means nothing; fit one row for each group without random terms, or check the response and the groups."),
  PARTLY_ABSORBED(
      "The fixed terms already give every group its own %s, as the grouping column does when it is a fixed factor too, so that variance cannot be estimated; leave out the fixed or the random term."),
  ABSORBED(
      "The fixed terms already tell all groups apart, as the grouping column does when it is a fixed factor too. The variance between groups cannot be estimated and is set to zero, so the estimates and errors hold for these groups alone; leave out the fixed or the random term."),
  ROUGH(
      "The variance between groups is so large that many have nearly only events or none. Laplace's approximation is poor there, and can overstate the variance and the effects severalfold; compare with a fit that has no random terms[ but {CLUSTER}]."),
  ONE_GROUP(
      "All rows are in one group, so nothing is known of the variation between groups, and"
          + " the estimates and errors hold for this group alone."),
  FEW_GROUPS(
      "With only %d groups the variances are poorly known, and so are the errors of terms"
          + " that vary between groups."),
  FEW_GROUPS_FOR_Z(
      "With only %d groups the variances tend to be too small, and the intervals of terms that"
          + " vary between groups too short, as in glmer; read their p-values with caution."),
  SINGULAR(
      "Singular fit: a variance is estimated as zero, or a correlation as -1 or 1. The rows"
          + " do not support all the random terms; the other numbers are those of this boundary"
          + " fit."),
  OVERDISPERSED(
      "The response is overdispersed even within groups, so the standard errors may be too"
          + " small; for counts use {FAMILY negbin}."),
  SHARED_GROUPS(
      "Rows with the same group label in several fits are taken for one group (shared labels: %,d, such as %s)."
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
