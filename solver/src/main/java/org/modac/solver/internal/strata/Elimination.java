package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * One stratum's quadratic with its own columns solved for. With A their information and B their
 * cross-information with the common columns, the own step is A⁻¹u − G·d for a common step d, where
 * G = A⁻¹B. The score T·u = u_common − G'u_own is what the stratum says about d.
 */
final class Elimination {
  final Cholesky own;
  private final int fused;

  /** The columns of G. */
  private final double[][] regression;

  Elimination(double[][] information, int fused, double[] floor) {
    this.fused = fused;
    own = Cholesky.overwrite(Symmetric.copy(Arrays.copyOf(information, fused)), floor);
    regression = new double[information.length - fused][];
    Arrays.setAll(regression, c -> own.solve(Arrays.copyOf(information[fused + c], fused)));
  }

  /** Adds {@code weight} times the Schur complement T·J·T' to the target. */
  void addComplement(double[][] target, double weight, double[][] information) {
    for (int c = 0; c < regression.length; c++) {
      double[] row = information[fused + c];
      for (int d = 0; d <= c; d++) {
        target[c][d] += weight * (row[fused + d] - Vectors.dot(row, regression[d], fused));
      }
    }
  }

  /** Adds {@code weight} times T·M·T' to the target. */
  void addProjected(double[][] target, double weight, double[][] meat) {
    double[][] half = new double[regression.length][];
    Arrays.setAll(
        half,
        c ->
            Vectors.plus(
                Symmetric.column(meat, fused + c), -1, timesOwnColumns(meat, regression[c])));
    for (int c = 0; c < regression.length; c++) {
      Vectors.add(target[c], weight, project(half[c]), c + 1);
    }
  }

  /** Returns the matrix times a vector that is zero in the common columns. */
  double[] timesOwnColumns(double[][] matrix, double[] x) {
    double[] product =
        Arrays.copyOf(Symmetric.times(Arrays.copyOf(matrix, fused), x), matrix.length);
    for (int i = fused; i < matrix.length; i++) {
      product[i] = Vectors.dot(matrix[i], x, fused);
    }
    return product;
  }

  /** Returns T·u. */
  double[] project(double[] score) {
    return IntStream.range(0, regression.length)
        .mapToDouble(c -> score[fused + c] - Vectors.dot(regression[c], score, fused))
        .toArray();
  }

  /** Returns the step in the own columns, given the score and the step in the common ones. */
  double[] ownStep(double[] score, double[] commonStep) {
    double[] step = own.solve(Arrays.copyOf(score, fused));
    for (int c = 0; c < regression.length; c++) {
      Vectors.add(step, -commonStep[c], regression[c], fused);
    }
    return step;
  }

  /** Returns one row of G. */
  double[] regressionRow(int column) {
    return Arrays.stream(regression).mapToDouble(values -> values[column]).toArray();
  }

  /** Returns one column of A⁻¹. */
  double[] influence(int column) {
    double[] direction = new double[fused];
    direction[column] = 1;
    return own.solve(direction);
  }
}
