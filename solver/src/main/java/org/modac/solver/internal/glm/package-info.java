/**
 * The families of generalised linear models (McCullagh and Nelder 1989). A {@link Family} turns
 * linear predictors into the deviance and the {@link WorkingRows} of iteratively reweighted least
 * squares. It also names the sums over rows from which the AIC and the null deviance follow without
 * another pass.
 */
package org.modac.solver.internal.glm;
