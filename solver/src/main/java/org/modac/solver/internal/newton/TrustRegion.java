package org.modac.solver.internal.newton;

import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Limits the change in one stratum's predictor. Strata share each pass, so none can reject a trial.
 * Instead, when steps fail to shrink, the radius halves if successive ones point in opposite
 * directions (d'J·d_previous &lt; 0), and otherwise grows, at most to twice its size.
 */
public final class TrustRegion {
  private double radius = Tolerances.STRATUM_RADIUS;
  private final Secant secant = new Secant();
  private double multiple = 1;
  private double[] lastStep;
  private StepSize size = StepSize.UNKNOWN;
  private StepSize previous = StepSize.UNKNOWN;

  /** Takes the next Newton step, with the information J from which it was solved. */
  public void update(double[] step, StepSize stepSize, double[][] information) {
    previous = size;
    size = stepSize;
    double change = size.predictorChange;
    if (change > Tolerances.SLOW_CONTRACTION * Math.min(radius, previous.predictorChange)) {
      boolean oscillates = Vectors.dot(Symmetric.times(information, step), lastStep) < 0;
      radius =
          oscillates
              ? Math.max(Tolerances.STRATUM_MIN_RADIUS, Math.min(radius, change) / 2)
              : Math.max(radius, Math.min(change, 2 * radius));
    }
    lastStep = step;
  }

  /** Corrects the length of the last step, which Fisher scoring made from this point. */
  public void correct(double[] point, double[][] information) {
    multiple = secant.multiple(point, lastStep, information);
  }

  /** Halves the radius after a trial that left the model's range. */
  public void retreat() {
    if (size.predictorChange > 0) {
      radius = Math.max(Tolerances.STRATUM_MIN_RADIUS, Math.min(radius, size.predictorChange) / 2);
    }
  }

  /** Raises the step's length to that of a move which is known to follow. */
  public void expect(double pendingMove) {
    size = size.atLeast(pendingMove);
  }

  public StepSize size() {
    return size;
  }

  /** Returns the fraction of the step that stays within the radius. */
  public double fraction() {
    return Math.min(multiple, radius / size.predictorChange);
  }

  /** Returns the same, or a multiple above 1 if the step is within the radius and may diverge. */
  public double extrapolatedFraction() {
    return fraction() >= 1
            && size.diverges(
                previous, Tolerances.STRATUM_EXTRAPOLATION, Tolerances.STRATUM_PERSISTENCE)
        ? Tolerances.STRATUM_EXTRAPOLATION_FACTOR
        : fraction();
  }

  /** Tells whether the steps head for an infinite estimate. */
  public boolean diverges() {
    return size.diverges(previous, Tolerances.STRATUM_DIVERGENCE, Tolerances.STRATUM_PERSISTENCE);
  }

  /** Forgets the earlier steps, when the stratum's objective has changed. */
  public void reset() {
    size = StepSize.UNKNOWN;
    multiple = 1;
    radius = Tolerances.STRATUM_RADIUS;
  }
}
