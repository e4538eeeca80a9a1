package org.modac.solver.internal.block;

import org.modac.solver.internal.linalg.Gram;
import org.modac.solver.internal.linalg.Vectors;

/** Dense columns as a block holds them, one array per row. Loops along a long row vectorise. */
final class DenseRows implements DensePart {
  private final double[][] rows;
  private final int size;
  private final int width;

  DenseRows(double[][] rows, int size, int width) {
    this.rows = rows;
    this.size = size;
    this.width = width;
  }

  @Override
  public void predict(double[] offset, double[] coefficients, int used, double[] predictor) {
    for (int i = 0; i < size; i++) {
      // The empty model, with which every lasso starts, need not fetch the rows.
      predictor[i] =
          offset[i] + (used == 1 ? coefficients[0] : Vectors.dot(rows[i], coefficients, used));
    }
  }

  @Override
  public void transposeTimes(double[] v, double[] product) {
    for (int i = 0; i < size; i++) {
      Vectors.add(product, v[i], rows[i], width);
    }
  }

  @Override
  public void addRow(double[] target, int start, int[] places, double factor, int row) {
    for (int j = 0; j < width; j++) {
      target[start + places[j]] += factor * rows[row][j];
    }
  }

  @Override
  public void addGram(double[][] gram, double[] weight, int first, int last) {
    Gram.add(gram, 0, width, rows, weight, first, last);
  }

  @Override
  public void addByCode(double[][] gram, int[] codes, double[] weight, int first, int last) {
    for (int i = first; i < last; i++) {
      Vectors.add(gram[codes[i]], weight[i], rows[i], width);
    }
  }

  @Override
  public void moments(double[] a, double[] b, double[][] moments) {
    double[] first = moments[0];
    double[] second = moments[1];
    double[] fourth = moments[2];
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double low = a[i];
      double high = b[i];
      for (int j = 0; j < width; j++) {
        double square = row[j] * row[j];
        first[j] += low * row[j];
        second[j] += low * square;
        fourth[j] += high * square * square;
      }
    }
  }
}
