package org.modac.solver.internal.predict;

import java.io.Serializable;

/** One row of the model matrix, as the column that each term has in it and that column's value. */
public final class Covariates implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Stands for the column of a term that has none, as at a reference level. */
  public static final int NONE = -1;

  final int stratum;
  final int[] columns;
  final double[] values;
  final double offset;

  /**
   * Takes over the arrays, which leave out the intercept.
   *
   * @param stratum the index in {@link Predictor#strata}, or their number for a new one; 0 for a
   *     pooled model
   */
  public Covariates(int stratum, int[] columns, double[] values, double offset) {
    this.stratum = stratum;
    this.columns = columns;
    this.values = values;
    this.offset = offset;
  }
}
