package org.modac.solver.internal.predict;

import java.io.Serializable;

/** One row of the model matrix, as the column that each term has in it and that column's value. */
public final class Covariates implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Stands for the column of a term that has none, as at a reference level, and for a missing
   * group.
   */
  public static final int NONE = -1;

  final int stratum;
  final int[] columns;
  final double[] values;
  final double offset;
  final int group;

  /** The values of a mixed model's random columns. */
  final double[] random;

  /**
   * Takes over the arrays, which leave out the intercept.
   *
   * @param stratum the index in {@link Predictor#strata}, or their number for a new one; 0 for a
   *     pooled model
   */
  public Covariates(int stratum, int[] columns, double[] values, double offset) {
    this(stratum, columns, values, offset, NONE, new double[0]);
  }

  private Covariates(
      int stratum, int[] columns, double[] values, double offset, int group, double[] random) {
    this.group = group;
    this.random = random;
    this.stratum = stratum;
    this.columns = columns;
    this.values = values;
    this.offset = offset;
  }

  /**
   * Returns the row with its part in a mixed model.
   *
   * @param group the index in {@link RandomEffects#groups}, their number for a new one, or {@link
   *     #NONE}
   * @param random the value of every random column, with any intercept
   */
  public Covariates inGroup(int group, double[] random) {
    return new Covariates(stratum, columns, values, offset, group, random);
  }
}
