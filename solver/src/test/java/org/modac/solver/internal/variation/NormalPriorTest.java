package org.modac.solver.internal.variation;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import org.junit.Test;

/** The expected values come from {@code variation/make.R}. */
public class NormalPriorTest {
  @Test
  public void theEstimateAndItsProfileIntervalEqualR() {
    double[] errors = {15, 10, 16, 11, 9, 11, 10, 18};
    NormalPrior fit =
        NormalPrior.fit(
            new Estimates(
                new double[] {56, 16, -6, 14, -2, 2, 36, 24},
                Arrays.stream(errors).map(error -> 1 / (error * error)).toArray()));
    assertEquals(15.4223103, Math.sqrt(fit.variance()), 1e-5);
    assertEquals(16.6928895, fit.mean(), 1e-5);
    assertArrayEquals(new double[] {5.4847248, 31.2244265}, fit.deviationInterval(0.9), 1e-5);
  }

  @Test
  public void equalPrecisionsGiveTheSampleVarianceLessTheirOwn() {
    double[] precisions = {4, 4, 4, 0};
    assertEquals(
        7 - 0.25,
        NormalPrior.fit(new Estimates(new double[] {1, 2, 6, 99}, precisions)).variance(),
        1e-9);
    assertEquals(
        0,
        NormalPrior.fit(new Estimates(new double[] {1, 1.1, 1.2, 99}, precisions)).variance(),
        0);
  }
}
