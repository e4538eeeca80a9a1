package org.modac.solver.internal.block;

import org.modac.solver.internal.condition.Condition;

/** The limits of what blocks can be split into. */
public enum BlockCondition implements Condition.Kind {
  TOO_MANY_STRATA(
      "There are at least %,d strata for %,d columns, and the limit is %,d strata with"
          + " strata times columns squared up to %,.0f;[ give {STRATA} a coarser column, or] fit"
          + " fewer columns."),
  TOO_MANY_GROUPS(
      "The random terms have at least %,d groups (columns: %,d), and the limit is %,d groups with groups times columns squared up to %,.0f; group by a coarser column, or fit fewer columns.");

  private final String template;

  BlockCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
