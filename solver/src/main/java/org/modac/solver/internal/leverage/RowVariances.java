package org.modac.solver.internal.leverage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.linalg.Symmetric;

/** The variance x'Cx of each row's linear predictor, for a covariance C of the coefficients. */
public final class RowVariances implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<Column, Integer> positions = new HashMap<>();
  private final double[][] covariance;

  /** Takes the lower triangle of C. A column that is not listed has no variance. */
  public RowVariances(List<Column> columns, double[][] covariance) {
    columns.forEach(column -> positions.put(column, positions.size()));
    this.covariance = covariance;
  }

  /**
   * Returns the variances of a covariance that is given in a basis. They hold for rows that are
   * measured from the basis's origins.
   *
   * @param columns all columns that the rows have
   * @param covariance multiplies a vector by C
   */
  public static RowVariances of(
      Basis basis, List<Column> columns, UnaryOperator<double[]> covariance) {
    // A row in the basis is Lx, and basis.point multiplies by L'. This forms L'CL.
    double[][] half = new double[basis.size()][];
    for (int j = 0; j < half.length; j++) {
      double[] unit = new double[half.length];
      unit[j] = 1;
      half[j] = basis.point(covariance.apply(unit)).over(columns);
    }
    double[][] whole = new double[columns.size()][];
    Arrays.setAll(
        whole,
        k ->
            basis
                .point(Arrays.stream(half).mapToDouble(row -> row[k]).toArray())
                .over(columns.subList(0, k + 1)));
    return new RowVariances(columns, whole);
  }

  public double[] of(BlockMatrix matrix) {
    int[] at = matrix.columns().stream().mapToInt(c -> positions.getOrDefault(c, -1)).toArray();
    double[][] own = Symmetric.zero(at.length);
    for (int i = 0; i < at.length; i++) {
      for (int j = 0; j <= i && at[i] >= 0; j++) {
        own[i][j] = at[j] < 0 ? 0 : Symmetric.get(covariance, at[i], at[j]);
      }
    }
    return matrix.quadraticForms(own);
  }
}
