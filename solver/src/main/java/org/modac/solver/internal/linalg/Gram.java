package org.modac.solver.internal.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The kernel X'WX, over a matrix held as one array per row. */
public final class Gram {
  /** Without hardware support {@code Math.fma} is thousands of times slower than a * b + c. */
  static final boolean FUSED = hasFusedMultiplyAdd();

  /** Rows taken together, so that a row of the result stays in cache while they are added. */
  private static final int PANEL = 32;

  /** Columns taken together, so that a panel's part of them stays in cache too. */
  private static final int STRIP = 1024;

  // Narrower or shorter pieces do not repay the copying that the Vector API's kernel does.
  private static final int LEAST_VECTOR_WIDTH = 48;
  private static final int LEAST_VECTOR_ROWS = 16;

  /** A way to do {@link #add}. */
  interface Kernel {
    void add(
        double[][] target, int from, int to, double[][] rows, double[] weight, int first, int last);
  }

  private Gram() {}

  /**
   * Adds Σ weight[r]·rows[r]·rows[r]' over the rows r in [first, last) to the part of a lower
   * triangle whose indices lie in [from, to).
   */
  public static void add(
      double[][] target, int from, int to, double[][] rows, double[] weight, int first, int last) {
    long width = (long) to - from;
    Kernel kernel =
        FUSED && width >= LEAST_VECTOR_WIDTH && last - first >= LEAST_VECTOR_ROWS
            ? VectorApi.kernelFor(width * width / 2 * (last - first))
            : Gram::addPlainly;
    kernel.add(target, from, to, rows, weight, first, last);
  }

  static void addPlainly(
      double[][] target, int from, int to, double[][] rows, double[] weight, int first, int last) {
    for (int start = first; start < last; start += PANEL) {
      int end = Math.min(last, start + PANEL);
      for (int left = from; left < to; left += STRIP) {
        for (int i = left; i < to; i++) {
          addPanel(target[i], left, Math.min(i + 1, left + STRIP), i, rows, weight, start, end);
        }
      }
    }
  }

  private static void addPanel(
      double[] target,
      int from,
      int to,
      int i,
      double[][] rows,
      double[] weight,
      int start,
      int end) {
    int r = start;
    for (; r + 3 < end; r += 4) {
      double[] x0 = rows[r];
      double[] x1 = rows[r + 1];
      double[] x2 = rows[r + 2];
      double[] x3 = rows[r + 3];
      double a0 = weight[r] * x0[i];
      double a1 = weight[r + 1] * x1[i];
      double a2 = weight[r + 2] * x2[i];
      double a3 = weight[r + 3] * x3[i];
      if (FUSED) {
        for (int j = from; j < to; j++) {
          target[j] =
              Math.fma(
                  a3,
                  x3[j],
                  Math.fma(a2, x2[j], Math.fma(a1, x1[j], Math.fma(a0, x0[j], target[j]))));
        }
      } else {
        for (int j = from; j < to; j++) {
          target[j] += a0 * x0[j] + a1 * x1[j] + a2 * x2[j] + a3 * x3[j];
        }
      }
    }
    for (; r < end; r++) {
      double[] x = rows[r];
      double a = weight[r] * x[i];
      for (int j = from; j < to; j++) {
        target[j] = FUSED ? Math.fma(a, x[j], target[j]) : target[j] + a * x[j];
      }
    }
  }

  private static boolean hasFusedMultiplyAdd() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError unknownMachine) {
      return false;
    }
  }
}
