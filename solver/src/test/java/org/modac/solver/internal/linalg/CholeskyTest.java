package org.modac.solver.internal.linalg;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Random;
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
}
