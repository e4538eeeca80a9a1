package org.modac.solver.internal.estimate;

import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * A summary in the coordinates of a {@link Basis}. Near the point b, deviance(β) ≈ deviance −
 * 2·score'(β − b) + (β − b)'J(β − b), where J is the information.
 */
public final class Quadratic {
  public final double[] point;
  public final double[] score;
  public final double[][] information;

  /** The middle of the sandwich; null if standard errors come from the information alone. */
  public final double[][] meat;

  /** The deviance at the point. */
  public final double deviance;

  public Quadratic(
      double[] point, double[] score, double[][] information, double[][] meat, double deviance) {
    this.point = point;
    this.score = score;
    this.information = information;
    this.meat = meat;
    this.deviance = deviance;
  }

  /** Returns the deviance that the quadratic predicts at the given coefficients. */
  public double devianceAt(double[] coefficients) {
    double[] move = Vectors.plus(coefficients, -1, point);
    return deviance - 2 * Vectors.dot(score, move) + Symmetric.form(information, move);
  }
}
