/**
 * What is kept of the rows. A {@link org.modac.solver.internal.summary.Summary} is the second-order
 * expansion of their deviance about a point: the score, the information, and sums for the reported
 * statistics. Its size depends on the columns alone, and the summaries of disjoint rows add, so
 * blocks, tasks and sites all combine in one way. It is exact for the Gaussian family; for others
 * it holds only near the point. {@link org.modac.solver.internal.summary.Summaries} is the result
 * of a pass: the sums by stratum, and the estimate from the pooled one.
 */
package org.modac.solver.internal.summary;
