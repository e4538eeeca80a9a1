package org.modac.solver.internal.glm;

/** A family whose rows are evaluated at a shape parameter that the passes may change. */
public interface Shaped {
  /** Returns the parameter, such as the negative binomial's α = 1/θ. */
  double shape();

  Family withShape(double value);

  /** Returns the shape at which rows with these response sums were evaluated, on average. */
  double shapeOf(double[] responseSums);
}
