/**
 * Passes whose score has a term in each row's leverage. A {@link
 * org.modac.solver.internal.leverage.RowVariances} carries a covariance C of the coefficients to
 * the rows, where x'Cx is the variance of a linear predictor. An {@link
 * org.modac.solver.internal.leverage.AdjustedScorePlan} sums the rows as usual, and beside them any
 * adjustment of their scores, such as Firth's.
 */
package org.modac.solver.internal.leverage;
