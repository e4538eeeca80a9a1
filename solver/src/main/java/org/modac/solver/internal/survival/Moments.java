package org.modac.solver.internal.survival;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** Σ v·xx' and Σ v·x⁴ over rows with weights v. The constant comes first, so Σ v·x is in there. */
final class Moments implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[][] second;
  final double[] fourth;

  Moments(int width) {
    second = Symmetric.zero(width);
    fourth = new double[width];
  }

  /** Adds the rows of a matrix. */
  void add(BlockMatrix matrix, double[] weight, Columns columns) {
    int used = countNonZero(weight, matrix.size());
    if (used == 0) {
      return;
    }
    if (2 * used < matrix.size()) {
      int[] rows = IntStream.range(0, matrix.size()).filter(i -> weight[i] != 0).toArray();
      add(matrix.select(rows), Arrays.stream(rows).mapToDouble(i -> weight[i]).toArray(), columns);
      return;
    }
    int[] places = columns.placesOf(matrix);
    double[][] gram = matrix.gram(weight);
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j <= i; j++) {
        Symmetric.add(second, places[i], places[j], gram[i][j]);
      }
    }
    Columns.scatter(fourth, places, matrix.moments(weight, weight)[2]);
  }

  private static int countNonZero(double[] values, int size) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += values[i] != 0 ? 1 : 0;
    }
    return count;
  }

  void add(double factor, Moments other) {
    Symmetric.add(second, factor, other.second);
    Vectors.add(fourth, factor, other.fourth, fourth.length);
  }

  void multiply(double factor) {
    arrays().forEach(values -> Arrays.setAll(values, j -> factor * values[j]));
  }

  double[] first() {
    return Symmetric.column(second, 0);
  }

  /** Returns the live arrays, in a fixed order. */
  List<double[]> arrays() {
    List<double[]> arrays = new ArrayList<>(Arrays.asList(second));
    arrays.add(fourth);
    return arrays;
  }
}
