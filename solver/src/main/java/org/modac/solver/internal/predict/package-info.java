/**
 * Predictions for new rows, with standard errors by the delta method. A {@link Predictor} keeps
 * only as much of a fit's covariance as a row can need, so that it can travel to every task. It
 * turns {@link Covariates} into a {@link Prediction}, and notes one that is not estimable or that
 * rests on an infinite coefficient. {@link VaryingCoefficients} holds what is random over strata,
 * and {@link RandomEffects} what the groups of a mixed model add.
 */
package org.modac.solver.internal.predict;
