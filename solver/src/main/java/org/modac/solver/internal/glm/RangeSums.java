package org.modac.solver.internal.glm;

import java.util.Map;

/**
 * Sums over rows that tell where their predictors lie in the model's range, and on what scale. They
 * travel among a summary's extra sums. A family under its default link records none, and then no
 * row is out of range and the unit is 1.
 */
public final class RangeSums {
  private static final String NAME = "range";

  private static final int ROWS = 0;
  private static final int UNITS = 1;
  private static final int AT_EDGE = 2;
  private static final int OUTSIDE = 3;
  private static final int PENALTY = 4;
  private static final int CUBED_SHIFTS = 5;
  private static final int FOURTH_POWER_SHIFTS = 6;

  private final double[] sums;

  private RangeSums(double[] sums) {
    this.sums = sums;
  }

  /**
   * Starts the sums of some rows, whose working weights change by about e per {@code unit} of η.
   */
  public RangeSums(double rows, double unit) {
    this(new double[FOURTH_POWER_SHIFTS + 1]);
    sums[ROWS] = rows;
    sums[UNITS] = rows * unit;
  }

  /** Reads the sums from a summary's extras. */
  public static RangeSums in(Map<String, double[]> extras) {
    return extras.containsKey(NAME) ? new RangeSums(extras.get(NAME)) : new RangeSums(0, 1);
  }

  public Map<String, double[]> asExtras() {
    return Map.of(NAME, sums);
  }

  /** Counts rows whose mean is at a limit of its range. */
  public void addAtEdge(double rows) {
    sums[AT_EDGE] += rows;
  }

  /** Counts a row whose response is impossible, and whose η must move by {@code shift}. */
  public void addOutside(double shift) {
    sums[OUTSIDE]++;
    sums[CUBED_SHIFTS] += shift * shift * shift;
    sums[FOURTH_POWER_SHIFTS] += shift * shift * shift * shift;
  }

  /** Notes a part of the deviance that only holds the estimate at the edge. */
  public void addPenalty(double deviance) {
    sums[PENALTY] += deviance;
  }

  public boolean isRecorded() {
    return sums[ROWS] > 0;
  }

  /** Returns the change in η that counts as a change of 1 in a logit. */
  public double unit() {
    return isRecorded() ? sums[UNITS] / sums[ROWS] : 1;
  }

  public boolean touchesEdge() {
    return sums[AT_EDGE] > 0;
  }

  public boolean hasOutside() {
    return sums[OUTSIDE] > 0;
  }

  public double penalty() {
    return sums[PENALTY];
  }

  /** Returns Σv⁴/Σv³ of the shifts v that rows outside need, which is near the largest; or 0. */
  public double shift() {
    return sums[CUBED_SHIFTS] == 0 ? 0 : sums[FOURTH_POWER_SHIFTS] / sums[CUBED_SHIFTS];
  }
}
