package org.modac.solver.internal.strata;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with a test that strata are equal. */
public enum HomogeneityCondition implements Condition.Kind {
  LEFT_OUT(
      "The tests of equality leave out some terms of these strata, whose summaries say nothing"
          + " about them: %s. Fit with passes over the rows to test them too."),
  FROM_SUMMARIES(
      "Some strata have an infinite estimate, and from summaries alone the test of equality can"
          + " miss that they differ, for the terms %s. Fit with passes over the rows for Rao's"
          + " score test.");

  private final String template;

  HomogeneityCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
