/**
 * How a coefficient varies between strata. Stratum k has an estimate y ~ N(θ, v), and the θ are
 * drawn from a distribution: one point, a few points ({@code PointMasses}) or a normal ({@code
 * NormalPrior}). {@code Variation} chooses among these by marginal likelihood, which scores a
 * grouping without conditioning on its members, and gives each stratum its posterior. {@code
 * Propagation} supplies y and v for one coefficient while the others vary too. All of it works on
 * quadratics, and none reads a row.
 */
package org.modac.solver.internal.variation;
