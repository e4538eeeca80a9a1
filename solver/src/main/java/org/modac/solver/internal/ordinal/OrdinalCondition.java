package org.modac.solver.internal.ordinal;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with an ordered response. */
public enum OrdinalCondition implements Condition.Kind {
  EMPTY_LEVEL(
      "Some levels of the response have no row, so their cut points coincide or are"
          + " infinite.");

  private final String template;

  OrdinalCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
