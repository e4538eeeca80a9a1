/**
 * Marginal models of repeated measures, by generalised estimating equations (Liang and Zeger 1986)
 * or quadratic inference functions (Qu, Lindsay and Li 2000). {@link Marginal} wraps a family. The
 * first pass treats rows as independent, to find a start. The rows are then sorted by subject once,
 * and each later pass sums the equations and their sandwich over whole subjects.
 */
package org.modac.solver.internal.repeated;
