package org.modac.solver.internal.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factorisation LL' of a positive semi-definite matrix, without pivoting. A column that earlier
 * columns explain is dropped, as R drops it, and then counts as zero in every result.
 */
public final class Cholesky implements Factor {
  /**
   * A column is aliased if its 1 − R² on earlier columns is below this. Rounding reaches about
   * 1e-13.
   */
  public static final double TOLERANCE = 1e-11;

  /** Below this 1 − R², the test also allows for rounding inherited from the earlier columns. */
  private static final double SUSPICIOUS = 1e-3;

  private static final int PANEL = 32;

  private final double[][] factor;
  private final boolean[] dropped;
  private double smallestShare = 1;

  private Cholesky(double[][] matrix, double[] floor) {
    int size = matrix.length;
    factor = matrix;
    dropped = new boolean[size];
    double[] diagonal = Symmetric.diagonal(matrix);
    double[][] panel = new double[Math.min(PANEL, size)][size];
    double[] minusOne = new double[PANEL];
    Arrays.fill(minusOne, -1);
    for (int start = 0; start < size; start += PANEL) {
      int end = Math.min(size, start + PANEL);
      for (int j = start; j < end; j++) {
        eliminate(j, panel, j - start, diagonal, floor[j]);
      }
      Gram.add(factor, end, size, panel, minusOne, 0, end - start);
    }
  }

  /** Factors a matrix, which is left as it is. */
  public static Cholesky of(double[][] matrix) {
    return new Cholesky(Symmetric.copy(matrix), new double[matrix.length]);
  }

  /** Factors a matrix in place, and also drops a column whose pivot is not above its floor. */
  public static Cholesky overwrite(double[][] matrix, double[] floor) {
    return new Cholesky(matrix, floor);
  }

  private void eliminate(int j, double[][] panel, int slot, double[] diagonal, double floor) {
    int size = factor.length;
    double[] column = panel[slot];
    for (int i = j; i < size; i++) {
      column[i] = factor[i][j];
    }
    for (int k = 0; k < slot; k++) {
      double[] earlier = panel[k];
      double multiple = earlier[j];
      for (int i = j; i < size; i++) {
        column[i] -= multiple * earlier[i];
      }
    }
    double pivot = column[j];
    double magnitude = Math.abs(diagonal[j]);
    if (pivot > TOLERANCE * magnitude && pivot < SUSPICIOUS * magnitude) {
      magnitude += explainingSquares(j, diagonal);
    }
    dropped[j] = !(pivot > Math.max(floor, TOLERANCE * magnitude));
    double scale = 0;
    if (!dropped[j]) {
      smallestShare = Math.min(smallestShare, pivot / magnitude);
      scale = 1 / Math.sqrt(pivot);
    }
    for (int i = j; i < size; i++) {
      column[i] *= scale;
      factor[i][j] = column[i];
    }
  }

  /**
   * Returns Σ c[k]²·A[k][k], where c regresses column j on the earlier ones. A duration that is the
   * difference of two timestamps inherits their rounding, which is far above its own.
   */
  private double explainingSquares(int j, double[] diagonal) {
    double[] regression = backward(Arrays.copyOf(factor[j], j));
    return IntStream.range(0, j)
        .mapToDouble(k -> regression[k] * regression[k] * diagonal[k])
        .sum();
  }

  public int size() {
    return factor.length;
  }

  @Override
  public boolean isDropped(int column) {
    return dropped[column];
  }

  @Override
  public int rank() {
    return (int) IntStream.range(0, size()).filter(j -> !dropped[j]).count();
  }

  @Override
  public double smallestShare() {
    return smallestShare;
  }

  @Override
  public double[] solve(double[] b) {
    return backward(forward(b));
  }

  /** Returns log det A over the columns that are kept. */
  public double logDeterminant() {
    return IntStream.range(0, size())
        .filter(j -> !dropped[j])
        .mapToDouble(j -> 2 * Math.log(factor[j][j]))
        .sum();
  }

  /** Returns L⁻¹b, whose squared length is b'A⁻¹b. */
  public double[] forward(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] = dropped[i] ? 0 : (x[i] - Vectors.dot(factor[i], x, i)) / factor[i][i];
    }
    return x;
  }

  /** Returns L'⁻¹b, which has covariance A⁻¹ if b is standard normal. */
  public double[] backward(double[] b) {
    double[] x = b.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = dropped[i] ? 0 : x[i] / factor[i][i];
      Vectors.add(x, -x[i], factor[i], i);
    }
    return x;
  }

  /** Returns Lb, which has covariance A if b is standard normal. */
  public double[] colour(double[] b) {
    double[] x = new double[b.length];
    Arrays.setAll(x, i -> Vectors.dot(factor[i], b, i + 1));
    return x;
  }

  @Override
  public double[] inverseDiagonal() {
    double[] diagonal = new double[size()];
    for (int start = 0; start < size(); start += PANEL) {
      for (double[] row : inverseRows(start, Math.min(size(), start + PANEL))) {
        for (int j = 0; j < row.length; j++) {
          diagonal[j] += row[j] * row[j];
        }
      }
    }
    return diagonal;
  }

  /** Returns A⁻¹. */
  public double[][] inverse() {
    double[][] inverse = Symmetric.zero(size());
    double[] ones = new double[PANEL];
    Arrays.fill(ones, 1);
    for (int start = 0; start < size(); start += PANEL) {
      int end = Math.min(size(), start + PANEL);
      Gram.add(inverse, 0, end, inverseRows(start, end), ones, 0, end - start);
    }
    return inverse;
  }

  /** Returns rows of L⁻¹. They are solved together so that L is read from memory once. */
  private double[][] inverseRows(int start, int end) {
    double[][] rows = new double[end - start][end];
    for (int r = start; r < end; r++) {
      rows[r - start][r] = 1;
    }
    for (int i = end - 1; i >= 0; i--) {
      for (double[] row : rows) {
        row[i] = dropped[i] ? 0 : row[i] / factor[i][i];
        if (row[i] != 0) {
          Vectors.add(row, -row[i], factor[i], i);
        }
      }
    }
    return rows;
  }
}
