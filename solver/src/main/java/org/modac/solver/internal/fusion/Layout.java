package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Where each coefficient of a stratified model lies in one flat vector. A stratum's own columns are
 * numbered with the fused ones first; the flat vector has every stratum's value of the first fused
 * column, then of the second, and so on, and last the common coefficients.
 */
public final class Layout implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int strata;
  public final int fused;
  public final int common;

  public Layout(int strata, int fused, int common) {
    this.strata = strata;
    this.fused = fused;
    this.common = common;
  }

  public int columns() {
    return fused + common;
  }

  public int size() {
    return fused * strata + common;
  }

  /** Returns the place of a column's coefficient in a stratum; the same for all if it is common. */
  public int index(int column, int stratum) {
    return column < fused ? column * strata + stratum : fused * strata + column - fused;
  }

  /** Returns one stratum's coefficients. */
  public double[] ofStratum(double[] flat, int stratum) {
    double[] coefficients = new double[columns()];
    Arrays.setAll(coefficients, column -> flat[index(column, stratum)]);
    return coefficients;
  }
}
