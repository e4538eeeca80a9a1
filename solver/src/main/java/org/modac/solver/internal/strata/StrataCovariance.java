package org.modac.solver.internal.strata;

import org.modac.solver.internal.inference.WaldTest;

/** What inference needs of the covariance of the strata's unpenalised estimates. */
interface StrataCovariance {
  /** Returns the variance of the plain mean of a column's coefficients in the given strata. */
  double ofMean(int column, int... strata);

  /** Tests that each of the fused columns is equal in all strata, which can all estimate it. */
  WaldTest testEquality(String name, int[] columns);
}
