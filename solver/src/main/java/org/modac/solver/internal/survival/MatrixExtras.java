package org.modac.solver.internal.survival;

import java.util.List;
import java.util.Map;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Summary;

/** Sends a matrix from a task as the extras of an empty summary, one extra for each of its rows. */
final class MatrixExtras {
  private MatrixExtras() {}

  static Summary emptySummary() {
    return new Summary(List.of(Column.CONSTANT), Map.of(), Symmetric.zero(1), null);
  }

  static void write(List<double[]> rows, Map<String, double[]> extras) {
    for (int i = 0; i < rows.size(); i++) {
      extras.put(Integer.toString(i), rows.get(i));
    }
  }

  /** Fills rows of the lengths that were written. */
  static void read(Map<String, double[]> extras, List<double[]> rows) {
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(extras.get(Integer.toString(i)), 0, rows.get(i), 0, rows.get(i).length);
    }
  }
}
