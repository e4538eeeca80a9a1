package org.modac.solver.internal.survival;

import java.util.Arrays;
import java.util.Comparator;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.sort.SortPlan;

/** The order and the ties of survival times. */
final class Times {
  /** Of the 52 bits of the fraction, 32 count, so that 0.1 + 0.2 ties with 0.3 as it does in R. */
  private static final int NOISE_BITS = 20;

  private Times() {}

  /** Returns a number of at least 0 that rises as the time falls, and is equal for tied times. */
  static long falling(double time) {
    return (~SortPlan.sortable(time) + (1L << (NOISE_BITS - 1))) >>> NOISE_BITS;
  }

  /** Tells whether a row has weight, and some time after its entry. */
  static boolean isAtRisk(Outcomes outcomes, int row) {
    return outcomes.weight[row] > 0
        && (outcomes.entry == null || falling(outcomes.entry[row]) > falling(outcomes.second[row]));
  }

  /** Returns the same rows in falling time. */
  static int[] order(int[] rows, double[] times) {
    return Arrays.stream(rows)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -times[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}
