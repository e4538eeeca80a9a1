package org.modac.solver.internal.repeated;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with a model of repeated measures, or with its subjects. */
public enum RepeatedCondition implements Condition.Kind {
  UNSUPPORTED_FAMILY(
      "{CLUSTER} cannot be used with {FAMILY} %s; leave it out, or choose another family."),
  NEEDS_TIMES("{CORRELATION} %s needs the order of visits; name its column with {TIME}."),
  UNSTRUCTURED_QIF(
      "{EQUATIONS qif} cannot be used with {CORRELATION unstructured}; choose exchangeable"
          + " or ar1."),

  CORRELATION_SHRUNK(
      "The estimated working correlation is not a valid one and was shrunk, which costs"
          + " efficiency but not validity."),
  NO_WEIGHT_MATRIX(
      "There are too few subjects for the weight matrix of QIF, so the independence"
          + " equations are used."),
  QIF_NOT_MINIMISED(
      "There are too few subjects for Q to have a steady minimum, so the estimating"
          + " equations of QIF were solved instead; its standard errors may be too small[, and"
          + " {EQUATIONS gee} is safer]."),
  TOO_MANY_TIMES(
      "There are more than %d distinct times, so AR(1) takes a subject's successive rows as"
          + " one step apart."),
  QIF_TOO_WIDE("{EQUATIONS qif} takes up to %d columns; fit fewer, or use {EQUATIONS gee}."),
  TOO_MANY_VISITS_FOR_PATTERNS(
      "{TIME} has more than %d distinct values, too many for {STRATA_BY_MISSINGNESS}; give"
          + " it the column of visit numbers."),
  TOO_MANY_VISITS_FOR_UNSTRUCTURED(
      "{TIME} has more than %d distinct values, too many for {CORRELATION unstructured};"
          + " give it the column of visit numbers."),
  REPEATED_VISIT(
      "Subject %s has two rows at time %s; remove the repeated visit, or use {STRATA} if"
          + " identifiers repeat between sites."),
  REPEATED_VISIT_IN_STRATUM(
      "Subject %s of stratum %s has two rows at time %s; remove the repeated visit.");

  private final String template;

  RepeatedCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
