/**
 * Ordered responses, with one slope for all cut points. {@link Cumulative} is the likelihood fit
 * (McCullagh 1980). {@link Ordinal} fits stacked binary logistic regressions, with a sandwich
 * clustered by row (Tang 2018, appendix F). Both make the same passes, and their cut points are
 * extra columns of an ordinary summary.
 */
package org.modac.solver.internal.ordinal;
