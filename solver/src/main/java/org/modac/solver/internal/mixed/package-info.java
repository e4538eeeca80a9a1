/**
 * Mixed models with one grouping factor, as in lme4 (Bates, Mächler, Bolker and Walker 2015). A
 * group's effects are b = Λu with u standard normal, in units of the residual deviation. Passes
 * reduce each group to a few moments, on which the criterion is minimised over Λ: by REML for a
 * Gaussian response, and else by Laplace's approximation.
 */
package org.modac.solver.internal.mixed;
