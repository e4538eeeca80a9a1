package org.modac.solver.internal.fusion;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

/** The counts of models behind EBIC, for two columns in eight strata. */
public class ModelSpaceTest {
  private final Layout layout = new Layout(8, 2, 0);
  private final int[] free = {1, 2};

  @Test
  public void byColumnAddsBinomialCoefficients() {
    assertEquals(Math.log(8 + 28), ModelSpace.BY_COLUMN.logModels(layout, free), 1e-12);
  }

  @Test
  public void jointRaisesTheCoefficientsToTheDegreesOfFreedom() {
    assertEquals(Math.log(16 * 16 * 16), ModelSpace.JOINT.logModels(layout, free), 1e-12);
  }
}
