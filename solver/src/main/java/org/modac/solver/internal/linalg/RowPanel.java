package org.modac.solver.internal.linalg;

import java.util.Arrays;

/** Sums the outer products of rows that are made a few at a time, in batches for the kernel. */
public final class RowPanel {
  private static final int BATCH = 128;

  /** The rows of the current batch. A claim may replace this array. */
  public double[][] rows = new double[0][];

  private final double[][] total;
  private double[] ones = new double[0];
  private int used;

  public RowPanel(int width) {
    total = Symmetric.zero(width);
  }

  /** Returns the index of the first of {@code count} rows of zeros, for the caller to fill. */
  public int claim(int count) {
    if (used >= BATCH) {
      flush();
    }
    if (used + count > rows.length) {
      int known = rows.length;
      rows = Arrays.copyOf(rows, Math.max(2 * known, used + count));
      for (int i = known; i < rows.length; i++) {
        rows[i] = new double[total.length];
      }
      ones = new double[rows.length];
      Arrays.fill(ones, 1);
    }
    used += count;
    return used - count;
  }

  private void flush() {
    Gram.add(total, 0, total.length, rows, ones, 0, used);
    for (int i = 0; i < used; i++) {
      Arrays.fill(rows[i], 0);
    }
    used = 0;
  }

  /** Returns the sum over all rows so far. */
  public double[][] total() {
    flush();
    return total;
  }
}
