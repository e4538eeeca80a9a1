/**
 * Models in which some coefficients differ by stratum. {@link StrataModel} says which. {@link
 * StrataFit} estimates them without a penalty and tests that they are equal; {@link Inestimable}
 * records those that a stratum cannot estimate. {@link FusedFit} groups them by the fused lasso
 * (Tang and Song 2016), and {@link GroupedModel} predicts from the groups, as {@link ShrunkenModel}
 * does from shrunken estimates. Strata are coupled when the likelihood is not a sum over them, as
 * in a Cox model with one baseline hazard. A flat vector holds the coefficients of all strata, in
 * the order of the model's layout.
 */
package org.modac.solver.internal.strata;
