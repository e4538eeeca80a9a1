package org.modac.solver.internal.fusion;

import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import org.junit.Test;

/** The counts of models behind EBIC. */
public class ModelSpaceTest {
  @Test
  public void byColumnAddsBinomialCoefficients() {
    assertEquals(
        Math.log(8 + 28),
        ModelSpace.BY_COLUMN.logModels(8, new int[][] {{8}, {3, 5}}, new int[] {1, 2}),
        1e-12);
  }

  @Test
  public void columnsThatAreWholeAndNotZeroAreOneModel() {
    assertEquals(
        0, ModelSpace.PARTITIONS.logModels(8, new int[][] {{8}, {1}}, new int[] {1, 1}), 1e-12);
  }

  @Test
  public void aZeroColumnIsOneOfThoseThatCouldBe() {
    assertEquals(
        Math.log(3),
        ModelSpace.PARTITIONS.logModels(8, new int[][] {{8}, {8}, {8}}, new int[] {1, 0, 1}),
        1e-12);
  }

  @Test
  public void evenGroupsCountAmongAllPartitions() {
    assertEquals(Math.log(256 / 2.0), groupings(4, 4), 1e-12);
    assertEquals(Math.log(6561 / 6.0), groupings(3, 2, 3), 1e-12);
  }

  @Test
  public void oneOddStratumCountsByItsPlace() {
    assertEquals(Math.log(7 * 8), groupings(1, 7), 1e-12);
    assertEquals(Math.log(9999 * 10_000.0), groupings(9999, 1), 1e-9);
  }

  private static double groupings(int... sizes) {
    return ModelSpace.PARTITIONS.logModels(
        Arrays.stream(sizes).sum(), new int[][] {sizes}, new int[] {sizes.length});
  }
}
