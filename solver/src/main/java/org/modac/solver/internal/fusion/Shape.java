package org.modac.solver.internal.fusion;

/** How the penalty grows with a standardised difference x, given the threshold t = λ·weight. */
public enum Shape {
  LASSO(Double.POSITIVE_INFINITY) {
    @Override
    double slope(double threshold, double x, double concavity) {
      return threshold;
    }
  },
  /** Fan and Li (2001). */
  SCAD(3.7) {
    @Override
    double slope(double threshold, double x, double concavity) {
      return Math.min(threshold, Math.max(0, concavity * threshold - x) / (concavity - 1));
    }
  },
  /** Zhang (2010). */
  MCP(1.5) {
    @Override
    double slope(double threshold, double x, double concavity) {
      return Math.max(0, threshold - x / concavity);
    }
  };

  final double usualConcavity;

  Shape(double usualConcavity) {
    this.usualConcavity = usualConcavity;
  }

  /** Returns the derivative of the penalty. SCAD and MCP are flat beyond x = concavity·t. */
  abstract double slope(double threshold, double x, double concavity);
}
