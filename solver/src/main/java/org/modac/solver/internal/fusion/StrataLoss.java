package org.modac.solver.internal.fusion;

import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Symmetric;

/** Independent strata: H has one block per stratum, bordered by the common columns. */
final class StrataLoss extends Loss {
  private final List<Quadratic> strata;

  /** H between column i and fused column j ≤ i, with the strata innermost for long loops. */
  private final double[][][] byStratum;

  /** H among the common columns. */
  private final double[][] common;

  StrataLoss(Layout layout, List<Quadratic> strata, double[] weights, double total) {
    super(layout, total);
    this.strata = strata;
    byStratum = new double[layout.columns()][][];
    Arrays.setAll(byStratum, i -> new double[Math.min(i + 1, layout.fused)][layout.strata]);
    common = Symmetric.zero(layout.common);
    for (int k = 0; k < layout.strata; k++) {
      add(k, strata.get(k), weights[k] / total);
    }
  }

  private void add(int stratum, Quadratic quadratic, double share) {
    double[] atPoint = Symmetric.times(quadratic.information, quadratic.point);
    for (int i = 0; i < layout.columns(); i++) {
      double[] row = quadratic.information[i];
      linear[layout.index(i, stratum)] += share * (atPoint[i] + quadratic.score[i]);
      curvature[layout.index(i, stratum)] += share * row[i];
      for (int j = 0; j <= i; j++) {
        if (j < layout.fused) {
          byStratum[i][j][stratum] = share * row[j];
        } else {
          common[i - layout.fused][j - layout.fused] += share * row[j];
        }
      }
    }
  }

  @Override
  public double[] deviances(double[] estimate) {
    double[] deviances = new double[layout.strata];
    Arrays.setAll(deviances, k -> strata.get(k).devianceAt(layout.ofStratum(estimate, k)));
    return deviances;
  }

  @Override
  void multiply(int column, double[] x, double[] target) {
    if (column >= layout.fused) {
      target[layout.index(column, 0)] = commonProduct(column, x);
      return;
    }
    int start = layout.index(column, 0);
    Arrays.fill(target, start, start + layout.strata, 0);
    for (int j = 0; j < layout.columns(); j++) {
      double[] entries = byStratum[Math.max(column, j)][Math.min(column, j)];
      int from = layout.index(j, 0);
      if (j < layout.fused) {
        for (int k = 0; k < entries.length; k++) {
          target[start + k] += entries[k] * x[from + k];
        }
      } else {
        double shared = x[from];
        for (int k = 0; k < entries.length; k++) {
          target[start + k] += entries[k] * shared;
        }
      }
    }
  }

  private double commonProduct(int column, double[] x) {
    double sum = 0;
    for (int j = 0; j < layout.fused; j++) {
      double[] entries = byStratum[column][j];
      int from = layout.index(j, 0);
      for (int k = 0; k < entries.length; k++) {
        sum += entries[k] * x[from + k];
      }
    }
    for (int j = 0; j < layout.common; j++) {
      sum += Symmetric.get(common, column - layout.fused, j) * x[layout.index(layout.fused + j, 0)];
    }
    return sum;
  }

  @Override
  void forEachEntry(Entries entries) {
    for (int i = 0; i < layout.columns(); i++) {
      int row = layout.index(i, 0);
      int stride = i < layout.fused ? 1 : 0;
      for (int j = 0; j <= i; j++) {
        int column = layout.index(j, 0);
        if (j < layout.fused) {
          double[] values = byStratum[i][j];
          for (int k = 0; k < values.length; k++) {
            entries.accept(row + stride * k, column + k, values[k]);
          }
        } else {
          entries.accept(row, column, common[i - layout.fused][j - layout.fused]);
        }
      }
    }
  }

  @Override
  double work() {
    return (double) layout.strata * layout.fused * (layout.fused + 2.0 * layout.common)
        + (double) layout.common * layout.common;
  }
}
