package org.modac.solver.internal.linalg;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.Test;

public class GramTest {
  /** Columns from and to, and rows: about the edges of tiles, panels and strips. */
  private static final int[][] SHAPES = {
    {0, 1, 1}, {0, 16, 64}, {0, 17, 65}, {3, 50, 7}, {5, 71, 131}, {2, 533, 5}
  };

  private static final double ROUNDING = 1e-12;

  private final Random random = new Random(1);

  private double[][] normals(int rows, int columns) {
    double[][] values = new double[rows][columns];
    Arrays.stream(values).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    return values;
  }

  private static double[][] twice(Gram.Kernel kernel, int[] shape, double[][] rows, double[] w) {
    double[][] target = Symmetric.zero(shape[1] + 1);
    kernel.add(target, shape[0], shape[1], rows, w, 1, rows.length);
    kernel.add(target, shape[0], shape[1], rows, w, 1, rows.length);
    return target;
  }

  @Test
  public void addsTheWeightedProductsWithinItsRangeAlone() {
    for (int[] shape : SHAPES) {
      double[][] rows = normals(shape[2] + 1, shape[1] + 1);
      double[] weight = normals(1, rows.length)[0];
      double[][] gram = twice(Gram::add, shape, rows, weight);
      for (int i = 0; i < gram.length; i++) {
        for (int j = 0; j <= i; j++) {
          double sum = 0;
          for (int r = 1; r < rows.length && j >= shape[0] && i < shape[1]; r++) {
            sum += 2 * weight[r] * rows[r][i] * rows[r][j];
          }
          assertEquals(sum, gram[i][j], ROUNDING);
        }
      }
    }
  }

  @Test
  public void theVectorKernelGivesTheSameBits() {
    assumeTrue(Runtime.version().feature() >= 17 && Gram.FUSED);
    Gram.Kernel vectors = VectorApi.load().orElseThrow();
    for (int[] shape : SHAPES) {
      double[][] rows = normals(shape[2] + 1, shape[1] + 1);
      double[] weight = normals(1, rows.length)[0];
      assertArrayEquals(
          twice(Gram::addPlainly, shape, rows, weight), twice(vectors, shape, rows, weight));
    }
  }
}
