/**
 * The negative binomial family, of variance μ + μ²/θ. The code works with α = 1/θ, which is 0 for
 * Poisson counts. Given the means, the likelihood of θ is a sum of smooth functions of the counts
 * and of the means alone. Every pass takes histograms of both, so it finds the best θ for its
 * coefficients, and the next pass uses that.
 */
package org.modac.solver.internal.negbin;
