package org.modac.solver.internal.block;

import java.util.function.BiConsumer;

/** Takes a block apart by stratum. */
public final class StrataSplitter {
  /** The most strata of a fit. */
  public static final int MAX_STRATA = 100_000;

  /** The most strata times squared columns: their summaries then take 400 MB. */
  public static final double MAX_ENTRIES = 1e8;

  private StrataSplitter() {}

  /** Gives the action each stratum's label and rows. It does nothing if there are no strata. */
  public static void forEach(
      BlockMatrix matrix, Labels strata, BiConsumer<String, BlockMatrix> action) {
    if (strata == null) {
      return;
    }
    checkLimits(strata.names.size(), matrix.columns().size());
    int[][] rows = rowsByCode(strata.codes, matrix.size(), strata.names.size());
    for (int code = 0; code < rows.length; code++) {
      if (rows[code] != null) {
        action.accept(strata.names.get(code), matrix.select(rows[code]));
      }
    }
  }

  /** Returns, for each of {@code count} codes, its rows in order; null if it has none. */
  public static int[][] rowsByCode(int[] codes, int size, int count) {
    int[] counts = new int[count];
    for (int i = 0; i < size; i++) {
      counts[codes[i]]++;
    }
    int[][] rows = new int[count][];
    for (int i = size - 1; i >= 0; i--) {
      int code = codes[i];
      rows[code] = rows[code] == null ? new int[counts[code]] : rows[code];
      rows[code][--counts[code]] = i;
    }
    return rows;
  }

  public static boolean isWithinLimits(int strata, int columns) {
    return strata <= MAX_STRATA && (double) strata * columns * columns <= MAX_ENTRIES;
  }

  /**
   * Refuses a fit whose summaries could not be held.
   *
   * @throws ConditionException if there are too many strata for this many columns
   */
  public static void checkLimits(int strata, int columns) {
    if (!isWithinLimits(strata, columns)) {
      throw BlockCondition.TOO_MANY_STRATA.refusal(strata, columns, MAX_STRATA, MAX_ENTRIES);
    }
  }
}
