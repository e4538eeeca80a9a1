package org.modac.solver.internal.fit;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with the fit of all rows pooled. */
public enum FitCondition implements Condition.Kind {
  SINGLE_LEVEL("These factors have a single level in the rows used, and so no coefficient: %s."),
  ALIASED("Aliased, and left out because they are empty or earlier terms determine them: %s."),
  ALIASED_PRODUCT(
      "%s A power or product of values far from zero can be lost to rounding; centre them"
          + " first, as in I((year - 2000)^3)."),
  SEPARATED(
      "Separated: %s. They predict some rows perfectly, so their estimates are infinite and"
          + " have no standard error; the other terms are right. Merge rare levels or leave these"
          + " terms out."),
  FIRTH_IS_FINITE("%s[ {FIRTH} gives finite estimates.]"),
  ALL_SEPARATED(
      "Separated: %s. They predict some rows perfectly, so their estimates are infinite and"
          + " have no standard error. No term has a finite estimate: check that the response"
          + " varies, and that no covariate gives it away."),
  NEARLY_COLLINEAR(
      "Some columns are so nearly collinear that only about four digits of the standard"
          + " errors are right; centre covariates before taking powers or products, or leave one"
          + " out."),
  NOT_CONVERGED(
      "Not converged after %d passes: estimates may be more than 0.1 standard error from"
          + " the full-data fit. Look for extreme values[, or allow more passes with {REFINE"
          + " exact}]."),
  BLOCKS_DISAGREE(
      "The blocks disagree more than chance allows, as happens with sorted rows or unlike"
          + " sites, so this estimate from their summaries may be far from the full-data fit; a"
          + " fit of all rows[ with {REFINE auto}] is not affected."),
  SMALL_BLOCKS(
      "The blocks have few rows for so many columns, so this estimate from their summaries"
          + " is biased and its intervals cover too rarely[, most of all under {METHOD meta}];"
          + " use larger blocks, or a fit of all rows[ with {REFINE auto}]."),
  TOTAL_IS_FAR(
      "This total may be as much as %.1f standard errors from the fit of all rows, since earlier"
          + " parts were summarised far from the present estimate. That happens when effects"
          + " drift, when events are few for so many terms, or when the total began as a sum of"
          + " separate fits. A fit of all rows has no such error, and can start a new total."),
  NO_RESIDUAL_DF("There are no more rows than coefficients, so there are no standard errors."),
  PERFECT_FIT("The fit is essentially perfect, so the standard errors reflect rounding alone."),
  TOO_MANY_VOTES(
      "No term can get more than %d votes from %d blocks; lower {VOTES} or {BLOCK_ROWS}."),
  NO_INTERVAL(
      "No row has a stop time after its start time; check the order in Surv(start, stop,"
          + " status)."),
  ALL_WEIGHTS_ZERO("There are no usable rows: every weight is zero; check {WEIGHTS}."),
  SQUARES_OVERFLOW(
      "Some values are too large to square; rescale the largest columns, as in I(x /" + " 1e100)."),
  NO_COEFFICIENT("The model has no coefficient to estimate; add a term or keep the intercept."),
  DEVIANCE_OVERFLOW(
      "The deviance is too large to compute; check the response and the offset for extreme"
          + " values."),
  EXTREME_VALUES(
      "A few values of %s are so extreme that rounding hides the others; correct them[,"
          + " declare them with {MISSING},] or take a logarithm."),
  UNKNOWN_REFINEMENT("{REFINE} must be auto, exact or a number of passes, not '%s'.");

  private final String template;

  FitCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
