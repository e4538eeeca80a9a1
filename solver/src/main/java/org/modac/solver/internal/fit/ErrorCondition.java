package org.modac.solver.internal.fit;

import org.modac.solver.internal.condition.Condition;

/** What a reader must know of how the standard errors were found. */
public enum ErrorCondition implements Condition.Kind {
  FEW_CLUSTERS(
      "With only %,d subjects or clusters, the sandwich standard errors and the p-values"
          + " are too small."),
  WITHIN_ONE_CLUSTER(
      "These terms have no clustered standard error, because they rest on single clusters,"
          + " as a fixed effect of the cluster does: %s."),
  WEIGHTS_LOOK_LIKE_COUNTS(
      "The weights are whole numbers. They were read as weights, so that each row counts as"
          + " one observation. If a row stands for that many equal rows, the standard errors are"
          + " too large, by roughly a factor of %.2g; then give the column to {FREQUENCY} instead"
          + " of {WEIGHTS}.");

  private final String template;

  ErrorCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
