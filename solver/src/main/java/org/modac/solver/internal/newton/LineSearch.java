package org.modac.solver.internal.newton;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Step halving within a trust radius (Nocedal and Wright 2006, chapters 3 and 4). The radius limits
 * the change in the predictor. It doubles when it binds, and shrinks with a halved step.
 */
public final class LineSearch {
  private double radius = Tolerances.POOLED_RADIUS;
  private double deviance = Double.POSITIVE_INFINITY;
  private double[] base;
  private double[] step;
  private double predictorChange;
  private boolean extrapolated;

  /** Tells whether a step of this size, after the previous one, heads for an infinite estimate. */
  public static boolean diverges(StepSize size, StepSize previous) {
    return size.diverges(previous, Tolerances.POOLED_DIVERGENCE, Tolerances.POOLED_PERSISTENCE);
  }

  /** Tells whether a trial did not raise the deviance by more than rounding can. */
  public boolean accepts(double trialDeviance) {
    return Double.isFinite(trialDeviance)
        && trialDeviance
            <= deviance
                + Tolerances.DEVIANCE_RELATIVE * Math.abs(deviance)
                + Tolerances.DEVIANCE_ABSOLUTE;
  }

  /** Returns the first trial from an accepted point: the Newton step, cut to the radius. */
  public double[] advance(
      double[] point, double pointDeviance, double[] newtonStep, StepSize size) {
    base = point;
    deviance = pointDeviance;
    extrapolated = false;
    predictorChange = Math.min(radius, size.predictorChange);
    step = newtonStep;
    if (size.predictorChange > radius) {
      step = Vectors.times(radius / size.predictorChange, newtonStep);
      radius *= 2;
    }
    return Vectors.plus(base, 1, step);
  }

  /** Returns the last trial with a multiple of the step in the diverging coefficients. */
  public double[] extrapolate(IntPredicate diverging) {
    extrapolated = true;
    double[] longer = new double[step.length];
    Arrays.setAll(
        longer,
        j -> diverging.test(j) ? Tolerances.POOLED_EXTRAPOLATION_FACTOR * step[j] : step[j]);
    return Vectors.plus(base, 1, longer);
  }

  /**
   * Returns the trial after a rejected one: half as far, or the plain step after an extrapolated
   * one, which need not point downhill.
   */
  public double[] backtrack() {
    if (!extrapolated) {
      predictorChange /= 2;
      radius = Math.max(Tolerances.POOLED_MIN_RADIUS, Math.min(radius, predictorChange));
      step = Vectors.times(0.5, step);
    }
    extrapolated = false;
    return Vectors.plus(base, 1, step);
  }
}
