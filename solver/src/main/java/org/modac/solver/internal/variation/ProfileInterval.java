package org.modac.solver.internal.variation;

import java.util.function.DoubleUnaryOperator;
import org.modac.solver.internal.inference.Reference;

/** The profile-likelihood interval of a standard deviation τ between strata or groups. */
public final class ProfileInterval {
  private static final int MAX_DOUBLINGS = 60;
  private static final int MAX_STEPS = 60;

  private final DoubleUnaryOperator excess;
  private final double critical;
  private final double tolerance;

  /**
   * Describes an interval.
   *
   * @param excess by how much −2 log L at a given τ exceeds its minimum
   * @param tolerance the error allowed in an end, in standard errors
   */
  public ProfileInterval(DoubleUnaryOperator excess, double confidence, double tolerance) {
    this.excess = excess;
    this.tolerance = tolerance;
    critical = Reference.NORMAL.criticalValue(confidence);
  }

  /**
   * Returns both ends; NaN for an upper end that the likelihood does not set.
   *
   * @param distance a first guess at how far the upper end lies above the estimate
   */
  public double[] around(double estimate, double distance) {
    double atZero = beyond(0);
    double low = atZero <= 0 ? 0 : root(estimate, -critical, 0, atZero);
    for (int step = 0; step < MAX_DOUBLINGS; step++) {
      double high = estimate + Math.scalb(distance, step);
      double value = beyond(high);
      if (value > 0) {
        return new double[] {
          low, Double.isFinite(value) ? root(estimate, -critical, high, value) : Double.NaN
        };
      }
    }
    return new double[] {low, Double.NaN};
  }

  /** The root of the excess is nearly linear in τ. */
  private double beyond(double tau) {
    return Math.sqrt(Math.max(0, excess.applyAsDouble(tau))) - critical;
  }

  /** False position, halving the value at an end that stays (Dowell and Jarratt 1971). */
  private double root(double inside, double insideValue, double outside, double outsideValue) {
    double kept = inside;
    double keptValue = insideValue;
    double last = outside;
    double lastValue = outsideValue;
    for (int step = 0; step < MAX_STEPS && !(Math.abs(lastValue) < tolerance); step++) {
      double share = lastValue / (lastValue - keptValue);
      double next = last + (share > 0 && share < 1 ? share : 0.5) * (kept - last);
      double value = beyond(next);
      if ((value > 0) == (lastValue > 0)) {
        keptValue /= 2;
      } else {
        kept = last;
        keptValue = lastValue;
      }
      last = next;
      lastValue = value;
    }
    return last;
  }
}
