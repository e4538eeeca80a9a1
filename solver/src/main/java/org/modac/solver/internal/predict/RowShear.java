package org.modac.solver.internal.predict;

import java.io.Serializable;
import java.util.Map;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.estimate.Basis;

/** Measures a new row's values as a basis measures its columns. */
final class RowShear implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] centres;

  /** Per column, the columns on which it is regressed and their multiples. */
  private final int[][] earlier;

  private final double[][] multiples;

  RowShear(Basis basis) {
    centres = new double[basis.size()];
    earlier = new int[basis.size()][];
    multiples = new double[basis.size()][];
    for (int j = 0; j < centres.length; j++) {
      Map<Integer, Double> regression = basis.shear(j);
      centres[j] = basis.centre(j);
      earlier[j] = regression.keySet().stream().mapToInt(k -> k).toArray();
      multiples[j] = regression.values().stream().mapToDouble(m -> m).toArray();
    }
  }

  /** Returns the value of a term that has a column in the row. */
  double value(Covariates row, int term) {
    int j = row.columns[term];
    if (earlier[j].length == 0) {
      return row.values[term] - centres[j];
    }
    double[] values = new double[earlier[j].length];
    for (int k = 0; k < values.length; k++) {
      for (int t = 0; t < row.columns.length; t++) {
        values[k] += row.columns[t] == earlier[j][k] ? row.values[t] : 0;
      }
    }
    return Shear.residual(row.values[term], centres[j], multiples[j], values);
  }
}
