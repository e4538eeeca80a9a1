package org.modac.solver.internal.newton;

import java.util.Arrays;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * How far a Newton step d goes, and what that says of the error left after it.
 *
 * <p>A working weight changes by a factor of at most e^δ when its predictor moves by δ (Bach 2010,
 * for the logit). So under a canonical link a step of length s leaves an error of about δ·s/2
 * standard errors in the estimates, and a relative error of δ/2 in the standard errors. Under other
 * links δ is measured in the {@linkplain RangeSums#unit unit} of the predictor. The bound fails
 * where weights grow without limit at the edge of a range, so there the step must also be short.
 */
public final class StepSize {
  /** The size of a step that has not been measured. It passes no test. */
  public static final StepSize UNKNOWN = new StepSize(Double.NaN, Double.NaN);

  /** The Newton decrement s = √(d'Jd/φ); no estimate moves by more standard errors than this. */
  public final double length;

  /** The change δ in the linear predictor, in the rows that inform any one coefficient. */
  public final double predictorChange;

  /** The greatest length at which the bound is trusted. */
  private final double trustedLength;

  public StepSize(double length, double predictorChange) {
    this(length, predictorChange, Double.POSITIVE_INFINITY);
  }

  private StepSize(double length, double predictorChange, double trustedLength) {
    this.trustedLength = trustedLength;
    this.length = length;
    this.predictorChange = predictorChange;
  }

  /** Measures a step in the summary's own columns. */
  public static StepSize ofMove(Family family, Summary summary, double[] step) {
    double[] leverage = new double[step.length];
    Arrays.setAll(leverage, summary::leverage);
    double decrement = Math.max(0, Symmetric.form(summary.information(), step));
    return of(family, summary, leverage, step, decrement, dispersion(family, summary));
  }

  /**
   * Measures a step with d'Jd = {@code decrement}. δ is the largest |d_j|·leverage_j, or twice the
   * weighted root mean square of the change if that is more; 0 if the weights do not depend on it.
   */
  public static StepSize of(
      Family family,
      Summary summary,
      double[] leverage,
      double[] step,
      double decrement,
      double dispersion) {
    double weight = summary.workingSquares(0);
    double change = weight > 0 ? 2 * Math.sqrt(decrement / weight) : 0;
    for (int j = 0; j < step.length; j++) {
      change = Math.max(change, Math.abs(step[j]) * leverage[j]);
    }
    RangeSums range = RangeSums.in(summary.extras());
    return new StepSize(
        Math.sqrt(decrement / dispersion),
        family.isLinear() ? 0 : change / range.unit(),
        trustedLength(family, range));
  }

  private static double trustedLength(Family family, RangeSums range) {
    if (!range.isRecorded() || family.isCanonical()) {
      return Double.POSITIVE_INFINITY;
    }
    return family.link().hasUnits() || (family.link() == Link.LOG && family.countsTrials())
        ? Tolerances.ACCURATE_BOUNDED_LENGTH
        : Tolerances.ACCURATE_SCORING_LENGTH;
  }

  /**
   * Returns the φ for lengths: Pearson's χ²/n or, if the family fixes it, 1. A mean prior weight
   * below 1 replaces the 1, since sandwich errors are then smaller than the model's.
   */
  public static double dispersion(Family family, Summary summary) {
    double rows = summary.get(Total.ROWS);
    double meanWeight = summary.get(Margin.SUM)[0] / rows;
    if (!family.estimatesDispersion()) {
      return Math.min(1, meanWeight);
    }
    RangeSums range = RangeSums.in(summary.extras());
    if (range.isRecorded() && !range.touchesEdge()) {
      // This has the units of Pearson's χ², whatever the link and the variance.
      meanWeight = summary.workingSquares(0) * range.unit() * range.unit() / rows;
    }
    return Math.max(
        summary.get(Total.PEARSON) / rows,
        family.isLinear() ? Double.MIN_NORMAL : Tolerances.MIN_DISPERSION * meanWeight);
  }

  /** Returns the size with its length raised to that of a move which is known to follow. */
  public StepSize atLeast(double pending) {
    return new StepSize(Math.max(length, pending), predictorChange, trustedLength);
  }

  /** Returns a bound on the size of this step and another together. */
  public StepSize plus(StepSize other) {
    return new StepSize(
        length + other.length, predictorChange + other.predictorChange, trustedLength);
  }

  /** Tells whether estimates are within 0.1 standard error and standard errors within 2%. */
  public boolean isAccurate(Family family) {
    return predictorChange <= Tolerances.ACCURATE_CHANGE
        && length <= trustedLength
        && remainingError(family) <= Tolerances.ACCURATE_ERROR;
  }

  /** Returns δ·s, or s itself under a non-canonical link, where convergence is only linear. */
  double remainingError(Family family) {
    return family.isCanonical() ? predictorChange * length : length;
  }

  boolean isBelow(StepSize bound) {
    return length < bound.length && predictorChange < bound.predictorChange;
  }

  /**
   * Tells whether the deviance has little left to gain while the predictor keeps moving. Then some
   * rows' means approach a boundary that no finite estimate attains.
   */
  boolean diverges(StepSize previous, StepSize threshold, double persistence) {
    return length < threshold.length
        && predictorChange > threshold.predictorChange
        && predictorChange > persistence * previous.predictorChange;
  }

  /** Returns the size of a multiple of the step. */
  public StepSize times(double multiple) {
    return new StepSize(multiple * length, multiple * predictorChange, trustedLength);
  }
}
