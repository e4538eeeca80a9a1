package org.modac.solver.internal.fusion;

import java.io.Serializable;

/** One λ of a path. */
public final class Step implements Serializable {
  private static final long serialVersionUID = 1L;

  public final double lambda;
  public final double criterion;

  /** The groups and common coefficients that the penalty has not set to zero. */
  public final int df;

  /** The number of groups in each fused column, a group at zero included. */
  public final int[] groups;

  Step(double lambda, double criterion, int df, int[] groups) {
    this.lambda = lambda;
    this.criterion = criterion;
    this.df = df;
    this.groups = groups;
  }
}
