package org.modac.solver.internal.model;

import org.modac.solver.internal.condition.Condition;

/** How the parts of a model can contradict one another. */
public enum ModelCondition implements Condition.Kind {
  UNKNOWN_FAMILY("There is no family '%s'; choose one of %s."),
  UNKNOWN_LINK("The %s family has no {LINK} %s; choose from %s."),
  OTHER_FAMILY("%s goes with {FAMILY} %s."),
  TWO_KINDS_OF_STRATA("{STRATA} cannot be used with {STRATA_BY_MISSINGNESS}; choose one."),
  COMMON_BASELINE_WITHOUT_STRATA(
      "{BASELINE common} needs strata; name their column with {STRATA}."),
  NO_SUBJECTS(
      "{TIME}, {CORRELATION}, {EQUATIONS} and {STRATA_BY_MISSINGNESS} need subjects; name"
          + " their column with {CLUSTER}."),
  CORRELATED_SURVIVAL(
      "{TIME}, {CORRELATION} and {EQUATIONS} cannot be used with {FAMILY cox}, where"
          + " {CLUSTER} alone gives robust standard errors; leave them out."),
  PATTERNS_WITHOUT_TIMES("{STRATA_BY_MISSINGNESS} needs visits; name their column with {TIME}."),
  RANDOM_SURVIVAL(
      "Random terms cannot be used with {FAMILY cox}; write strata(%s) for a baseline hazard in each group, or cluster(%s) for robust standard errors."),
  RANDOM_CLUSTERS(
      "Random terms cannot be used with {CLUSTER}; keep the random terms for a mixed model, or {CLUSTER} for a population-averaged one (GEE)."),
  RANDOM_STRATA(
      "Random terms cannot be used with {STRATA}; enter the strata as a fixed factor, or leave out the random terms to compare and fuse strata."),
  RANDOM_FIRTH(
      "Random terms cannot be used with {FIRTH}; leave it out, or enter the groups as a fixed factor."),
  RANDOM_SANDWICH(
      "Random terms cannot be used with {COVARIANCE robust}; leave it out, or replace the random terms by {CLUSTER} %s for standard errors that are robust to the groups.");

  private final String template;

  ModelCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
