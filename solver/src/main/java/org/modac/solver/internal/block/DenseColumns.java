package org.modac.solver.internal.block;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Vectors;

/**
 * A copy of a few dense columns, one array for each. A loop along a short row costs more to begin
 * than to run, so these loops go down the columns.
 */
final class DenseColumns implements DensePart {
  /** Beyond this many columns the kernels over rows are as fast. */
  private static final int MAX_WIDTH = 16;

  /** With fewer rows the copy costs more than it saves. */
  private static final int MIN_SIZE = 64;

  /** Rows taken together, so that they stay in cache from one column to the next. */
  private static final int PANEL = 512;

  private final int size;
  private final double[][] columns;

  DenseColumns(double[][] rows, int size, int width) {
    this.size = size;
    columns = new double[width][size];
    for (int first = 0; first < size; first += PANEL) {
      for (int j = 0; j < width; j++) {
        copy(rows, j, columns[j], first, Math.min(size, first + PANEL));
      }
    }
  }

  static boolean suits(int size, int width) {
    return size >= MIN_SIZE && width <= MAX_WIDTH;
  }

  private static void copy(double[][] rows, int j, double[] column, int first, int last) {
    for (int i = first; i < last; i++) {
      column[i] = rows[i][j];
    }
  }

  @Override
  public void predict(double[] offset, double[] coefficients, int used, double[] predictor) {
    for (int first = 0; first < size; first += PANEL) {
      int last = Math.min(size, first + PANEL);
      Arrays.fill(predictor, first, last, coefficients[0]);
      for (int j = 1; j < used; j++) {
        add(predictor, coefficients[j], columns[j], first, last);
      }
      add(predictor, 1, offset, first, last);
    }
  }

  private static void add(double[] target, double factor, double[] x, int first, int last) {
    for (int i = first; i < last; i++) {
      target[i] += factor * x[i];
    }
  }

  @Override
  public void transposeTimes(double[] v, double[] product) {
    for (int j = 0; j < columns.length; j++) {
      product[j] = Vectors.dot(v, columns[j], size);
    }
  }

  @Override
  public void addRow(double[] target, int start, int[] places, double factor, int row) {
    for (int j = 0; j < columns.length; j++) {
      target[start + places[j]] += factor * columns[j][row];
    }
  }

  @Override
  public void addGram(double[][] gram, double[] weight, int first, int last) {
    for (int start = first; start < last; start += PANEL) {
      for (int j = 0; j < columns.length; j++) {
        for (int k = 0; k <= j; k += 4) {
          addProducts(gram[j], j, k, weight, start, Math.min(last, start + PANEL));
        }
      }
    }
  }

  /** Adds the products of column j with four from k on, in sums that need not wait for another. */
  private void addProducts(double[] target, int j, int k, double[] weight, int first, int last) {
    double[] x = columns[j];
    double[] y0 = columns[k];
    double[] y1 = columns[Math.min(j, k + 1)];
    double[] y2 = columns[Math.min(j, k + 2)];
    double[] y3 = columns[Math.min(j, k + 3)];
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int i = first; i < last; i++) {
      double weighted = weight[i] * x[i];
      sum0 += weighted * y0[i];
      sum1 += weighted * y1[i];
      sum2 += weighted * y2[i];
      sum3 += weighted * y3[i];
    }
    double[] sums = {sum0, sum1, sum2, sum3};
    for (int m = k; m <= Math.min(j, k + 3); m++) {
      target[m] += sums[m - k];
    }
  }

  @Override
  public void addByCode(double[][] gram, int[] codes, double[] weight, int first, int last) {
    for (int j = 0; j < columns.length; j += 4) {
      addByCode(gram, j, codes, weight, first, last);
    }
  }

  /** Adds up to four columns from j on. */
  private void addByCode(
      double[][] gram, int j, int[] codes, double[] weight, int first, int last) {
    int count = columns.length - j;
    double[] x0 = columns[j];
    double[] x1 = count > 1 ? columns[j + 1] : null;
    double[] x2 = count > 2 ? columns[j + 2] : null;
    double[] x3 = count > 3 ? columns[j + 3] : null;
    for (int i = first; i < last; i++) {
      double[] target = gram[codes[i]];
      double factor = weight[i];
      target[j] += factor * x0[i];
      if (x1 != null) {
        target[j + 1] += factor * x1[i];
      }
      if (x2 != null) {
        target[j + 2] += factor * x2[i];
      }
      if (x3 != null) {
        target[j + 3] += factor * x3[i];
      }
    }
  }

  @Override
  public void moments(double[] a, double[] b, double[][] moments) {
    for (int j = 0; j < columns.length; j++) {
      double[] x = columns[j];
      double first = 0;
      double second = 0;
      double fourth = 0;
      for (int i = 0; i < size; i++) {
        double square = x[i] * x[i];
        first += a[i] * x[i];
        second += a[i] * square;
        fourth += b[i] * square * square;
      }
      moments[0][j] = first;
      moments[1][j] = second;
      moments[2][j] = fourth;
    }
  }
}
