package org.modac.solver.internal.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.modac.solver.internal.linalg.Vectors;

/** Chooses the next trial point along a Newton step, when every trial costs a pass. */
public final class LineSearch {
  /** How much further than Newton's step drifting coefficients are sent, to save passes. */
  private static final double HASTE = 5;

  private static final double FIRST_RADIUS = 3;

  private double radius = FIRST_RADIUS;
  private double[] base;
  private double[] step;
  private double[] hastened;
  private double reach;
  private double deviance = Double.POSITIVE_INFINITY;

  /** Tells whether a trial did not raise the deviance by more than rounding can. */
  public boolean accepts(double trialDeviance) {
    return Double.isFinite(trialDeviance)
        && trialDeviance <= deviance + 1e-10 * Math.abs(deviance) + 1e-12;
  }

  /**
   * Returns the first trial from an accepted point. Its reach is limited to a radius that adapts.
   */
  public double[] advance(
      double[] point, double pointDeviance, double[] newtonStep, double newtonReach) {
    base = point;
    hastened = null;
    deviance = pointDeviance;
    reach = Math.min(radius, newtonReach);
    step =
        newtonReach > radius ? Vectors.times(radius / newtonReach, newtonStep) : newtonStep.clone();
    if (newtonReach > radius) {
      radius *= 2;
    }
    return Vectors.plus(base, 1, step);
  }

  /** Returns the trial with the chosen coefficients sent further. */
  public double[] hasten(IntPredicate drifting) {
    hastened = step.clone();
    Arrays.setAll(hastened, j -> drifting.test(j) ? HASTE * step[j] : step[j]);
    return Vectors.plus(base, 1, hastened);
  }

  /**
   * Returns the trial after a rejected one: half as far, or the plain step after a hastened one,
   * which need not point downhill.
   */
  public double[] retreat() {
    if (hastened != null) {
      hastened = null;
      return Vectors.plus(base, 1, step);
    }
    reach /= 2;
    radius = Math.max(1, Math.min(radius, reach));
    step = Vectors.times(0.5, step);
    return Vectors.plus(base, 1, step);
  }
}
