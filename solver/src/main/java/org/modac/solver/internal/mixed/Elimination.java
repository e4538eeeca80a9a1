package org.modac.solver.internal.mixed;

import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Adds up what is left of the groups' quadratics once their effects are at their modes m + G·d, as
 * deviance − 2·score'd + d'·information·d in the step d of the fixed effects.
 */
final class Elimination {
  double deviance;
  double logDeterminant;
  final double[] score;

  private final double[][] square;
  private final Conditional conditional;
  private final boolean curved;
  private final int width;
  private final double[] gradient;
  private final double[] move;
  private final double[] row;

  /** Takes whether the determinants count to second order. */
  Elimination(double[][] lambda, int width, boolean curved) {
    this.width = width;
    this.curved = curved;
    conditional = new Conditional(lambda, width);
    score = new double[width];
    square = new double[width][width];
    gradient = new double[width + lambda.length];
    move = new double[lambda.length];
    row = new double[width];
  }

  void add(GroupMoments group) {
    conditional.take(group);
    for (int k = 0; k < move.length; k++) {
      // The part of the point b₀ comes from moving the expansion to b = 0.
      deviance += group.score[k] * (2 * group.point[k] - conditional.mode[k]);
      for (int l = 0; l < move.length; l++) {
        deviance -= group.point[k] * group.cross[k][width + l] * group.point[l];
      }
      move[k] = conditional.mode[k] - group.point[k];
      Vectors.add(score, -move[k], group.cross[k], width);
      addProduct(conditional.sensitivity[k], group.cross[k]);
    }
    if (group.determinant != null) {
      addDeterminant(group.determinant);
    }
    logDeterminant += conditional.logDeterminant;
  }

  /** Adds a'γ + γ'Cγ/2 for the gradient a and curvature C, at γ = (d, m − b₀ + G·d). */
  private void addDeterminant(GroupMoments.Determinant determinant) {
    conditional.invert(determinant.information, 0);
    determinant.gradient(conditional.covariance, gradient);
    Vectors.add(score, -0.5, gradient, width);
    for (int k = 0; k < move.length; k++) {
      double bent = 0;
      if (curved) {
        double[] curvature = determinant.curvature[k];
        System.arraycopy(curvature, 0, row, 0, width);
        for (int l = 0; l < move.length; l++) {
          bent += curvature[width + l] * move[l];
          Vectors.add(row, curvature[width + l] / 2, conditional.sensitivity[l], width);
        }
        Vectors.add(score, -move[k] / 2, curvature, width);
        addProduct(conditional.sensitivity[k], row);
      }
      deviance += move[k] * (gradient[width + k] + bent / 2);
      Vectors.add(score, -(gradient[width + k] + bent) / 2, conditional.sensitivity[k], width);
    }
  }

  private void addProduct(double[] left, double[] right) {
    for (int j = 0; j < width; j++) {
      Vectors.add(square[j], left[j], right, width);
    }
  }

  double[][] information() {
    double[][] information = Symmetric.zero(width);
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        information[i][j] = (square[i][j] + square[j][i]) / 2;
      }
    }
    return information;
  }
}
