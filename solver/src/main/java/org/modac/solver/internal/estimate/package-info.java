/**
 * From a summary to coefficients. A summary has a column for every level of every factor. A {@link
 * org.modac.solver.internal.estimate.Basis} picks R's columns from those and centres them, which
 * gives a {@link org.modac.solver.internal.estimate.Quadratic}; a {@link
 * org.modac.solver.internal.estimate.Solution} is its minimum, with model-based and sandwich
 * variances. The MODAC estimator and every Newton step of the pooled fit are such solutions.
 */
package org.modac.solver.internal.estimate;
