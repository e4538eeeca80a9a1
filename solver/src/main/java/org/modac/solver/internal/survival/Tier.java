package org.modac.solver.internal.survival;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The rows at risk whose risks w·exp(η) are of one order of magnitude.
 *
 * <p>Taking a large risk out of a sum would leave its rounding error among the small ones. So each
 * magnitude has sums of its own, in its own unit, which are set to zero when its last row leaves.
 * For the same reason it has its own cumulative hazard, which stands still while it is empty.
 * Vectors are over the columns, of which the first is the constant.
 */
final class Tier {
  /** The range of log risks in a tier. A difference of sums loses at most 3.5 digits to it. */
  static final double WIDTH = 8;

  /** The log of the unit of risk. */
  final double scale;

  /** The rows that joined less those that left. */
  double count;

  /** Σ r·x over the rows, without the events whose time is not complete. */
  final double[] risk;

  /** Σ r·x over those events. */
  final double[] tied;

  /** The sum of hazard times mean row over the times so far, for a row of unit risk. */
  final double[] hazard;

  Tier(long index, int width) {
    scale = index * WIDTH;
    risk = new double[width];
    tied = new double[width];
    hazard = new double[width];
  }

  static long indexOf(double logRisk) {
    return Math.round(logRisk / WIDTH);
  }

  /** Returns the count, the risk and the hazard as one array. */
  double[] toArray() {
    return Stream.of(new double[] {count}, risk, hazard).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Adds the risk set that {@link #toArray} wrote. */
  void addRisk(double[] array) {
    count += array[0];
    Arrays.setAll(risk, j -> count == 0 ? 0 : risk[j] + array[1 + j]);
  }

  /** Adds the hazard that {@link #toArray} wrote. */
  void addHazard(double[] array) {
    Arrays.setAll(hazard, j -> hazard[j] + array[1 + risk.length + j]);
  }
}
