package org.modac.solver.internal.linalg;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;

public class CholeskyTest {
  private static final int SIZE = 75;
  private static final int ALIAS = 40;

  private final double[][] rows = new double[203][];
  private final double[] weight = new Random(1).doubles(rows.length).toArray();
  private final double[][] gram = Symmetric.zero(SIZE);

  @Before
  public void makeAMatrixWithOneAliasedColumn() {
    Random random = new Random(2);
    for (int i = 0; i < rows.length; i++) {
      rows[i] = random.doubles(SIZE, -1, 1).toArray();
      rows[i][ALIAS] = rows[i][3] - 2 * rows[i][35];
    }
    Gram.add(gram, 0, SIZE, rows, weight, 0, rows.length);
  }

  @Test
  public void kernelEqualsTheSumOfOuterProducts() {
    double[][] expected = Symmetric.zero(SIZE);
    for (int i = 0; i < rows.length; i++) {
      Symmetric.addOuter(expected, weight[i], rows[i]);
    }
    for (int j = 0; j < SIZE; j++) {
      assertArrayEquals(expected[j], gram[j], 1e-12);
    }
  }

  @Test
  public void dropsTheLaterColumnAndInvertsTheRest() {
    Cholesky factor = Cholesky.of(gram);
    assertTrue(factor.isDropped(ALIAS));
    assertEquals(SIZE - 1, factor.rank());
    double[] x = new Random(3).doubles(SIZE).toArray();
    x[ALIAS] = 0;
    double[] b = Symmetric.times(gram, x);
    assertArrayEquals(x, factor.solve(b), 1e-11);
    assertArrayEquals(x, Symmetric.times(factor.inverse(), b), 1e-11);
    assertArrayEquals(Symmetric.diagonal(factor.inverse()), factor.inverseDiagonal(), 1e-13);
  }

  @Test
  public void aLargeFactorGivesWhatTheColumnsOwnOrderGives() {
    for (int copy : new int[] {1, 153}) {
      // A constant, two numbers, 150 levels of which one is empty, and two more numbers.
      double[][] matrix = Symmetric.zero(155);
      Random random = new Random(copy);
      for (int i = 0; i < 900; i++) {
        double[] row = new double[matrix.length];
        IntStream.of(1, 2, 153, 154).forEach(j -> row[j] = random.nextGaussian());
        row[0] = 1;
        row[3 + i % 150] = i % 150 < 2 ? 0 : 1;
        row[copy] = row[20] - row[21];
        Symmetric.addOuter(matrix, 1, row);
      }
      Cholesky expected = Cholesky.of(matrix);
      double[] b = Symmetric.times(matrix, random.doubles(matrix.length).toArray());
      assertArrayEquals(Symmetric.times(matrix, b), Symmetric.sparseTimes(matrix).apply(b), 1e-6);
      Factor factor = Factor.overwrite(matrix, new double[matrix.length]);
      assertEquals(copy > 1, factor instanceof ArrowFactor);
      assertArrayEquals(expected.solve(b), factor.solve(b), 1e-9);
      assertArrayEquals(expected.inverseDiagonal(), factor.inverseDiagonal(), 1e-9);
    }
  }
}
