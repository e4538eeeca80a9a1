package org.modac.solver.internal.newton;

/** Estimating equations that {@link Newton} solves, at one pass over the rows per step. */
@FunctionalInterface
public interface NewtonProblem {
  /**
   * Makes a pass at the trial coefficients, solves for the Newton step, and measures it. The
   * problem keeps its latest solution, which is the result when the loop ends.
   */
  NewtonStep stepFrom(double[] trial);
}
