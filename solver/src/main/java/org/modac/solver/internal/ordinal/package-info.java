/**
 * Ordered responses under proportional odds, fitted as stacked binary logistic regressions with a
 * sandwich clustered by row (Tang 2018, appendix F). {@link Ordinal} is the family and supplies the
 * passes; the cut points are extra columns of an ordinary summary.
 */
package org.modac.solver.internal.ordinal;
