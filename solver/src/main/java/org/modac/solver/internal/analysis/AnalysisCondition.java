package org.modac.solver.internal.analysis;

import org.modac.solver.internal.condition.Condition;

/** How a procedure can contradict its model, and what can be wrong with a sum of fits. */
public enum AnalysisCondition implements Condition.Kind {
  VOTING_INFERENCE("{METHOD voting} gives no inference; leave out {REFINE} and {COVARIANCE}."),
  VOTING_STRATA("{METHOD voting} cannot be used with {STRATA}; leave one of them out."),
  VOTING_FAMILY(
      "{METHOD voting} cannot be used with {CLUSTER} or this family; choose {METHOD modac}."),
  SUBJECTS_UNREFINED("{CLUSTER} needs passes over whole subjects; leave out {REFINE 0}."),
  WEIGHTED_COMMON_BASELINE(
      "{STRATUM_WEIGHTS equal} cannot be used with {BASELINE common}, whose strata share"
          + " one likelihood; leave one of them out."),
  SPARSE_CUT_POINTS(
      "{SPARSITY} cannot be used with {FAMILY ordinal}, since it would pull cut points to"
          + " zero."),
  DIFFERENT_MODELS("Cannot combine %s with %s: its %s is %s, not %s; fit both in the same way."),
  SEPARATED_PARTS(
      "These fits have separated terms: %s. Their perfectly predicted rows are lost to the"
          + " sum, which biases those terms; merge the rare levels[, or have those sites fit with"
          + " {REFINE 0}]."),
  PARTS_WITHOUT_ESTIMATES(
      "These fits have no estimates of their own, and their rows are in the sum: %s."),
  UNINFORMATIVE_PARTS(
      "These fits have no event, or no term that varies: %s. Each fit has its own baseline hazard, so their rows are counted but do not move the estimates."),
  LABEL_SETTLED("These fits have only the label '%s', which by the others is %s: %s."),
  LEVELS_WITHOUT_EVENTS(
      "All rows of these levels have the same response: %s. Estimates that compare them with other levels are infinite, whatever the table shows; merge the rare levels."),
  OTHER_LEVELS(
      "Cannot combine %s with %s: its response coding is %s, not %s; give every site all the levels of the response, in one order[, with {LEVELS}]."),
  GOODNESS_TESTS_COMMON_TERMS(
      "The strata's tests of fit also test that the common terms are equal, so their"
          + " p-values are too small; use {FUSE all} to test the fit alone."),
  GROUPS_MAY_BE_NOISE(
      "These terms are split into groups although the test of equality or the marginal"
          + " likelihood finds no difference, so the groups may be noise: %s.[ Compare with"
          + " {CRITERION marginal}.]"),
  MERGED_BUT_UNEQUAL(
      "These terms are fused into one value although the test of equality or the marginal"
          + " likelihood finds differences: %s.[ Compare with {CRITERION marginal}.]"),
  GROUPS_OF_A_CONTINUUM(
      "By marginal likelihood these terms vary continuously, so their groups are only"
          + " bands: %s.[ Compare with {CRITERION marginal}.]"),
  OTHER_NUMBER_OF_GROUPS(
      "The marginal likelihood finds another number of groups for these terms: %s.[ Compare"
          + " with {CRITERION marginal}.]"),
  MARGINAL_WITH_OTHER_SELECTION(
      "{CRITERION marginal} chooses the groups itself, so it cannot be used with"
          + " {FUSION_LAMBDA}, {REGROUP} or {SPARSITY}; leave one of them out.");

  private final String template;

  AnalysisCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
