package org.modac.solver.internal.basis;

import org.modac.solver.internal.condition.Condition;

/** Why a basis cannot be found, or cannot be shared. */
public enum BasisCondition implements Condition.Kind {
  NO_VALUES("%s has no values of %s to work from; check the column, and any Boundary.knots."),
  CONSTANT("%s cannot be computed, since %s has only one value; leave the term out."),
  TOO_FEW_VALUES("%s needs at least %d distinct values of %s; lower the degree."),
  OUT_OF_RANGE("%s cannot be computed, since %s is too large or too small; rescale it."),
  KNOT_ON_BOUNDARY(
      "%s would have a knot on its boundary (%s; %s), since so many rows share the least or the"
          + " greatest value; lower df, or give knots that lie between the boundary knots."),
  KNOT_OUTSIDE(
      "The knots of %s must lie between its boundary knots (%s; %s); leave out the others, or give"
          + " wider Boundary.knots."),
  DIFFERENT_BASES(
      "Cannot combine %s with %s: each worked out %s from its own rows, so their coefficients mean"
          + " different things. Fit every site with a formula that leaves nothing to the rows, such"
          + " as: %s");

  private final String template;

  BasisCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
