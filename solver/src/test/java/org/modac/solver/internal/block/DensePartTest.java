package org.modac.solver.internal.block;

import static org.junit.Assert.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.Test;
import org.modac.solver.internal.linalg.Symmetric;

public class DensePartTest {
  /** More than two panels, and no multiple of four. */
  private static final int SIZE = 1103;

  private static final int LEVELS = 3;

  @Test
  public void columnsGiveWhatRowsGiveAtEveryWidth() {
    Random random = new Random(1);
    for (int width = 1; width <= 16; width++) {
      // The arrays of a block may be longer than it is.
      double[][] rows = new double[SIZE + 5][];
      for (int i = 0; i < SIZE; i++) {
        rows[i] = random.doubles(width, -1, 1).toArray();
        rows[i][0] = 1;
      }
      assertArrayEquals(
          results(new DenseRows(rows, SIZE, width), width),
          results(new DenseColumns(rows, SIZE, width), width),
          1e-11);
    }
  }

  private static double[] results(DensePart part, int width) {
    Random random = new Random(2);
    double[] a = random.doubles(SIZE + 5).toArray();
    double[] b = random.doubles(SIZE + 5).toArray();
    double[] predictor = random.doubles(SIZE).toArray();
    part.predict(a, random.doubles(width).toArray(), Math.max(1, width - 1), predictor);
    double[] product = new double[width + LEVELS];
    part.transposeTimes(a, product);
    part.addRow(product, 1, random.ints(width, 0, width).toArray(), 0.3, 700);
    double[][] gram = Symmetric.zero(width + LEVELS);
    part.addGram(gram, a, 7, SIZE - 2);
    part.addByCode(gram, random.ints(SIZE, width, width + LEVELS).toArray(), b, 7, SIZE - 2);
    double[][] moments = new double[3][width + LEVELS];
    part.moments(a, b, moments);
    List<double[]> all = new ArrayList<>(List.of(predictor, product));
    all.addAll(List.of(gram));
    all.addAll(List.of(moments));
    return all.stream().flatMapToDouble(Arrays::stream).toArray();
  }
}
