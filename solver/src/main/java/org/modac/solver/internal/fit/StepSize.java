package org.modac.solver.internal.fit;

import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * How far a Newton step goes, and what that says of the distance left after it.
 *
 * <p>In these families a working weight changes by a factor of at most e^δ when its predictor moves
 * by δ. So a step of reach δ and of length s standard errors leaves an error of about δ·s/2
 * standard errors in the estimates, and of δ/2 in the standard errors themselves.
 */
public final class StepSize {
  /** The length √(d'Jd/φ); no estimate moves by more standard errors than this. */
  public final double length;

  /** How far the linear predictor moves in the rows that inform any one coefficient. */
  public final double reach;

  public StepSize(double length, double reach) {
    this.length = length;
    this.reach = reach;
  }

  /** Measures a step of squared length {@code decrement}, taken from a summary. */
  public static StepSize of(
      Family family, Summary summary, double[] leverage, double[] step, double decrement) {
    double weight = summary.workingSquares(0);
    double reach = weight > 0 ? 2 * Math.sqrt(decrement / weight) : 0;
    for (int j = 0; j < step.length; j++) {
      reach = Math.max(reach, Math.abs(step[j]) * leverage[j]);
    }
    return new StepSize(
        Math.sqrt(decrement / unit(family, summary)), family.isLinear() ? 0 : reach);
  }

  /** Returns the step with its length raised to that of a move which is known to follow. */
  public StepSize atLeast(double pending) {
    return new StepSize(Math.max(length, pending), reach);
  }

  /** Returns the dispersion, or the mean prior weight where that makes sandwich errors smaller. */
  public static double unit(Family family, Summary summary) {
    double rows = summary.get(Total.ROWS);
    double meanWeight = summary.get(Margin.SUM)[0] / rows;
    if (!family.estimatesDispersion()) {
      return Math.min(1, meanWeight);
    }
    return Math.max(
        summary.get(Total.PEARSON) / rows,
        family.isLinear() ? Double.MIN_NORMAL : 1e-9 * meanWeight);
  }

  /** Tells whether estimates are within 0.1 standard error and standard errors within 2%. */
  public boolean isAccurate(Family family) {
    return reach <= 0.02 && (family.isCanonical() ? reach * length <= 0.1 : length <= 0.1);
  }

  /** Tells whether a further step could change no printed digit, or only rounding is left. */
  public boolean isNegligible() {
    return (length < 1e-5 && reach < 2e-7) || (length < 1e-8 && reach < 1e-3);
  }

  /**
   * Tells whether the steps keep their reach while the deviance has little left to gain. Then some
   * rows are being fitted ever closer to a boundary that no finite estimate attains.
   */
  public boolean isDrifting(StepSize previous) {
    return previous != null && length < 0.5 && reach > 0.05 && reach > 0.5 * previous.reach;
  }
}
