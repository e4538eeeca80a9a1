package org.modac.solver.internal.newton;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.junit.Test;
import org.modac.solver.internal.glm.Poisson;
import org.modac.solver.internal.newton.NewtonStep.Kind;

/** Fits the log mean of one Poisson count y, whose estimate is log y. */
public class NewtonTest {
  private static final double COUNT = 7;

  private final LineSearch search = new LineSearch();
  private double estimate;
  private int passes;
  private int rejections;

  private NewtonStep stepFrom(double[] trial) {
    passes++;
    double mean = Math.exp(trial[0]);
    double deviance = 2 * (COUNT * Math.log(COUNT / mean) - COUNT + mean);
    if (!search.accepts(deviance)) {
      rejections++;
      return NewtonStep.rejected(search.backtrack());
    }
    double step = (COUNT - mean) / mean;
    estimate = trial[0] + step;
    StepSize size = new StepSize(Math.abs(step) * Math.sqrt(mean), Math.abs(step));
    return new NewtonStep(
        Kind.REGULAR, List.of(size), search.advance(trial, deviance, new double[] {step}, size));
  }

  private boolean solve(double start, int maxPasses, boolean stopsEarly) {
    return new Newton(new Poisson(), StoppingRule.POOLED, maxPasses, stopsEarly)
        .solve(this::stepFrom, new double[] {start});
  }

  @Test
  public void recoversFromAStepThatOvershoots() {
    assertTrue(solve(-4, 100, false));
    assertTrue(rejections > 0);
    assertEquals(Math.log(COUNT), estimate, 1e-12);
  }

  @Test
  public void stopsEarlyWithinATenthOfAStandardError() {
    assertTrue(solve(Math.log(COUNT) + 0.015, 100, true));
    assertEquals(1, passes);
    assertEquals(Math.log(COUNT), estimate, 0.1 / Math.sqrt(COUNT));
  }

  @Test
  public void saysWhenThePassesRunOut() {
    assertFalse(solve(10, 3, false));
    assertEquals(3, passes);
  }
}
