package org.modac.solver.internal.fusion;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with a fusion penalty, or with its minimisation. */
public enum FusionCondition implements Condition.Kind {
  CONCAVITY_TOO_SMALL("{CONCAVITY} must be a number above 1 for MCP, or above 2 for SCAD."),
  NOT_SOLVED(
      "The fusion did not converge; remove terms that are nearly collinear, or fuse fewer"
          + " terms.");

  private final String template;

  FusionCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
