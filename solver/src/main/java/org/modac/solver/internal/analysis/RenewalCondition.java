package org.modac.solver.internal.analysis;

import org.modac.solver.internal.condition.Condition;

/** Why rows cannot be added to a total, or not by renewable estimation. */
public enum RenewalCondition implements Condition.Kind {
  OTHER_MODEL(
      "Cannot add these rows to %s: their %s is %s, not %s; fit them in the same way, or start"
          + " a new total."),
  THIRD_LABEL(
      "Cannot add these rows to %s: its response has only the label '%s', which is neither of"
          + " theirs; check the input, or start a new total."),
  FIRTH(
      "A running total cannot be used with {FIRTH}, whose correction needs every row's leverage;"
          + " leave it out, or fit all rows at once."),
  MIXED(
      "A running total can have random terms only in the gaussian family, since the others need"
          + " each group's rows again; use {STRATA} for the groups, or fit all rows at once."),
  COMMON_BASELINE(
      "A running total cannot be used with {BASELINE common}, whose strata cannot be fitted"
          + " without their rows; leave it out."),
  SMALL_STRATA(
      "Some strata have few events so far. In a running total the means over strata, their"
          + " variation and any groups are then less exact than the pooled fit."),
  NOT_RENEWED(
      "The new rows were fitted on their own and their summary added, not renewed, because %s."
          + " With many small parts such a sum drifts from the fit of all rows."),
  OWN_CORRELATION("under {CLUSTER} each part estimates its own dispersion and correlation"),
  OWN_THETA("each part estimates its own theta unless {THETA} fixes it"),
  NO_PASSES("{REFINE 0} and {METHOD voting} allow no further pass");

  private final String template;

  RenewalCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
