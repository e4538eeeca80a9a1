package org.modac.solver.internal.simulate;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with the size or shape of a simulation. */
public enum SimulationCondition implements Condition.Kind {
  MORE_STRATA_THAN_ROWS("There are more strata than rows; raise {ROWS} or lower {STRATA}."),
  CORRELATION_OUT_OF_RANGE("{CORRELATION} must be at least 0 and less than 1.");

  private final String template;

  SimulationCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
