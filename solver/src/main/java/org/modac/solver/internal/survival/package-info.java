/**
 * The proportional hazards model (Cox 1972), with ties by the rule of Efron (1977). {@link Cox} is
 * the family. The first pass fits each block over its own risk sets, to find a start. The rows are
 * then sorted by falling time once, so that risk sets are running sums. Each Newton step takes one
 * pass for the partial likelihood; if a baseline hazard spans several sorted files, a pass before
 * it finds the totals from which each file starts.
 *
 * <p>With late entry or {@code strata()}, rows also leave the risk set; {@link IntervalRiskSet} has
 * those sums. It gives the score residuals of every model too, which {@link ResidualSort} adds up
 * by cluster.
 */
package org.modac.solver.internal.survival;
