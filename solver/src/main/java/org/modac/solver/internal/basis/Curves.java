package org.modac.solver.internal.basis;

/** The columns of a basis as functions of its argument. An instance serves one thread. */
public interface Curves {
  /** Writes the value of each column. */
  void evaluate(double x, double[] columns);
}
