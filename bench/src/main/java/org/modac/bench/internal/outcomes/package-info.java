/**
 * Simulations for outcomes beyond the generalised linear families. {@code OrdinalCoverage} measures
 * how often the proportional odds model's intervals cover the true coefficients.
 */
package org.modac.bench.internal.outcomes;
