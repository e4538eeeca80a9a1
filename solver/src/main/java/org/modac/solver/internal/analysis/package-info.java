/**
 * The course of an analysis: the first pass, refinement, the strata and their fusion. It is decided
 * here alone, whether it starts from rows, from a stored fit or from the fits of several sites.
 * Rows are reached through {@code RowSource}, which MapReduce jobs and arrays in memory both
 * implement.
 */
package org.modac.solver.internal.analysis;
