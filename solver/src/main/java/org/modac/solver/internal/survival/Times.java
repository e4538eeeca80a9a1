package org.modac.solver.internal.survival;

import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.sort.SortPlan;

/** The order and the ties of survival times. */
final class Times {
  /** Of the 52 bits of the fraction, 32 count, so that 0.1 + 0.2 ties with 0.3 as it does in R. */
  private static final int NOISE_BITS = 20;

  /** The width of a digit in the radix sort. */
  private static final int DIGIT_BITS = 8;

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

  /** Returns the same rows in falling time, by a radix sort. Tied rows keep their order. */
  static int[] order(int[] rows, double[] times) {
    long[] keys = new long[rows.length];
    long varying = 0;
    for (int i = 0; i < rows.length; i++) {
      keys[i] = falling(times[rows[i]]);
      varying |= keys[i] ^ keys[0];
    }
    int[] order = rows.clone();
    int[] nextOrder = new int[rows.length];
    long[] nextKeys = new long[rows.length];
    int bits = Long.SIZE - Long.numberOfLeadingZeros(varying);
    for (int shift = Long.numberOfTrailingZeros(varying); shift < bits; shift += DIGIT_BITS) {
      int[] starts = startsOfDigits(keys, shift);
      for (int i = 0; i < keys.length; i++) {
        int to = starts[digit(keys[i], shift)]++;
        nextKeys[to] = keys[i];
        nextOrder[to] = order[i];
      }
      System.arraycopy(nextKeys, 0, keys, 0, keys.length);
      System.arraycopy(nextOrder, 0, order, 0, order.length);
    }
    return order;
  }

  /** Returns, for each digit, how many keys have a smaller one. */
  private static int[] startsOfDigits(long[] keys, int shift) {
    int[] starts = new int[(1 << DIGIT_BITS) + 1];
    for (long key : keys) {
      starts[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    return starts;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
