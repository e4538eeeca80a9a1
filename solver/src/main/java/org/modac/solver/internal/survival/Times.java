package org.modac.solver.internal.survival;

import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.sort.RadixSort;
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

  /** Returns the same rows in falling time. Tied rows keep their order. */
  static int[] order(int[] rows, double[] times) {
    long[] keys = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      keys[i] = falling(times[rows[i]]);
    }
    int[] order = rows.clone();
    RadixSort.sort(keys, order, rows.length, 0);
    return order;
  }
}
