package org.modac.solver.internal.mixed;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Vectors;

/** All that a pass tells of one group. Long rows run over the {@link Coordinates}, written x̃. */
final class GroupMoments {
  final String label;
  final double rows;

  /** The group's effects b₀ at which the rows were evaluated. */
  final double[] point;

  /** Z's + Z'WZ·b₀, for the rows' scores s: the score of the effects at b = 0. */
  final double[] score;

  /** Z'Wx̃, with the observed weights. */
  final double[][] cross;

  /** How the determinant depends on the predictor; null if it is taken not to. */
  final Determinant determinant;

  /** The expansion of F = Σ w·zz', with the expected weights w, of which Laplace takes log det. */
  static final class Determinant {
    final double[][] information;

    /** The derivative of each entry of F, Σ w′·zₖ·zₗ·x̃. */
    final double[][][] slopes;

    /** The random columns' rows of the second derivative of the log determinant. */
    final double[][] curvature;

    Determinant(double[][] information, double[][][] slopes, double[][] curvature) {
      this.information = information;
      this.slopes = slopes;
      this.curvature = curvature;
    }

    /** Writes the derivative tr(P·dF) of the log determinant. */
    void gradient(double[][] covariance, double[] target) {
      Arrays.fill(target, 0);
      for (int k = 0; k < slopes.length; k++) {
        for (int l = 0; l <= k; l++) {
          Vectors.add(target, (k == l ? 1 : 2) * covariance[k][l], slopes[k][l], target.length);
        }
      }
    }

    /** Adds the part −tr(P·dF·P·dF) of the second derivative, here and for the fixed columns. */
    void addProducts(double[][] covariance, double[][] ofFixed) {
      int size = slopes.length;
      int width = ofFixed.length;
      double[][][] products = new double[size][size][width + size];
      for (int k = 0; k < size; k++) {
        for (int l = 0; l < size; l++) {
          for (int m = 0; m < size; m++) {
            Vectors.add(products[k][l], covariance[k][m], slopes[m][l], width + size);
          }
        }
      }
      for (int k = 0; k < size; k++) {
        for (int l = 0; l < size; l++) {
          for (int j = 0; j < width + size; j++) {
            double[] row = j < width ? ofFixed[j] : curvature[j - width];
            Vectors.add(row, -products[k][l][j], products[l][k], row.length);
          }
        }
      }
    }
  }

  GroupMoments(
      String label,
      double rows,
      double[] point,
      double[] scoreAtPoint,
      double[][] cross,
      Determinant determinant) {
    this.label = label;
    this.rows = rows;
    this.point = point;
    this.cross = cross;
    this.determinant = determinant;
    score = scoreAtPoint.clone();
    int width = cross[0].length - point.length;
    for (int k = 0; k < point.length; k++) {
      for (int l = 0; l < point.length; l++) {
        score[k] += cross[k][width + l] * point[l];
      }
    }
  }
}
