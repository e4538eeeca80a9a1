package org.modac.solver.internal.lasso;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Minimises d'Jd/2 − score'd + penalty(b + d) over the step d, where the first column is a free
 * intercept. The intercept is eliminated first, since descent along it is slow.
 */
final class CoordinateDescent {
  private static final int MAX_SWEEPS = 20_000;

  /** Bounds the work on a very wide block; any point gives a valid summary. */
  private static final double MAX_ENTRIES_VISITED = 2e9;

  /** Sweeps skip the coefficients at zero, but one in this many lets them enter. */
  private static final int FULL_SWEEP_PERIOD = 50;

  private final double[][] curvature;
  private final double[] mean;
  private final double totalWeight;
  private final boolean[] flat;

  /** Takes over the information matrix. */
  CoordinateDescent(double[][] information) {
    int width = information.length;
    double[] diagonal = Symmetric.diagonal(information);
    totalWeight = information[0][0];
    mean = new double[width];
    Arrays.setAll(mean, j -> information[j][0] / totalWeight);
    Symmetric.addOuter(information, -totalWeight, mean);
    curvature = information;
    flat = new boolean[width];
    for (int j = 0; j < width; j++) {
      flat[j] = !(curvature[j][j] > Cholesky.TOLERANCE * diagonal[j]);
    }
  }

  /** Returns the step, once no coordinate can lower the objective by {@code tolerance}. */
  double[] step(double[] coefficients, double[] score, Penalty penalty, double tolerance) {
    double[] centredScore = Vectors.plus(score, -score[0], mean);
    double[] step =
        penalty.isSmooth()
            ? solve(coefficients, centredScore, penalty)
            : descend(coefficients, centredScore, penalty, tolerance);
    step[0] = 0;
    step[0] = score[0] / totalWeight - Vectors.dot(mean, step);
    return step;
  }

  /** Returns d'Jd. */
  double squaredLength(double[] step) {
    double level = Vectors.dot(mean, step);
    return Symmetric.form(curvature, step) + totalWeight * level * level;
  }

  private double[] solve(double[] coefficients, double[] centredScore, Penalty penalty) {
    double[][] matrix = Symmetric.copy(curvature);
    double[] floor = new double[centredScore.length];
    for (int j = 0; j < centredScore.length; j++) {
      matrix[j][j] += penalty.l2[j];
      centredScore[j] -= penalty.l2[j] * coefficients[j];
      floor[j] = flat[j] ? Double.POSITIVE_INFINITY : penalty.l1[j];
    }
    return Cholesky.overwrite(matrix, floor).solve(centredScore);
  }

  private double[] descend(
      double[] coefficients, double[] centredScore, Penalty penalty, double tolerance) {
    int width = centredScore.length;
    double[] step = new double[width];
    // Σ J[k][j]·step[k] over k > j. Keeping it lets a sweep read the triangle by rows only.
    double[] later = new double[width];
    boolean everyColumn = true;
    double sweeps = Math.min(MAX_SWEEPS, MAX_ENTRIES_VISITED / width / width);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double largest = 0;
      for (int j = 1; j < width; j++) {
        if (flat[j] || (!everyColumn && coefficients[j] + step[j] == 0)) {
          continue;
        }
        double[] row = curvature[j];
        double target =
            centredScore[j] - Vectors.dot(row, step, j) - later[j] + row[j] * coefficients[j];
        double shrunk = Math.copySign(Math.max(0, Math.abs(target) - penalty.l1[j]), target);
        double next = shrunk / (row[j] + penalty.l2[j]) - coefficients[j];
        double change = next - step[j];
        if (change != 0) {
          Vectors.add(later, change, row, j);
          step[j] = next;
          largest = Math.max(largest, row[j] * change * change);
        }
      }
      if (largest <= tolerance && everyColumn) {
        break;
      }
      everyColumn = largest <= tolerance || (sweep + 1) % FULL_SWEEP_PERIOD == 0;
    }
    return step;
  }
}
