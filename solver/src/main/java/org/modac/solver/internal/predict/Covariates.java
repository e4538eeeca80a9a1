package org.modac.solver.internal.predict;

import java.io.Serializable;

/**
 * One row of the model matrix, as the column that each term has in it and that column's value. It
 * can be filled again for the next row.
 */
public final class Covariates implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Stands for the column of a term that has none, as at a reference level, and for a missing
   * group.
   */
  public static final int NONE = -1;

  final int[] columns;
  final double[] values;
  int stratum;
  double offset;
  int group = NONE;

  /** The values of a mixed model's random columns. */
  double[] random = new double[0];

  /** Makes room for a number of terms, which leaves out the intercept. */
  public Covariates(int terms) {
    columns = new int[terms];
    values = new double[terms];
  }

  public void setTerm(int term, int column, double value) {
    columns[term] = column;
    values[term] = value;
  }

  public void setOffset(double offset) {
    this.offset = offset;
  }

  /** Takes the index in {@link Predictor#strata}, or their number for a new one. */
  public void setStratum(int stratum) {
    this.stratum = stratum;
  }

  /**
   * Sets the row's part in a mixed model.
   *
   * @param group the index in {@link RandomEffects#groups}, their number for a new one, or {@link
   *     #NONE}
   * @param random the value of every random column, with any intercept
   */
  public void setGroup(int group, double[] random) {
    this.group = group;
    this.random = random;
  }
}
