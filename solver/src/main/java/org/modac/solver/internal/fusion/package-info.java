/**
 * Finds which strata share a coefficient, by a fused lasso, SCAD or MCP on the differences between
 * neighbours in the order of their initial estimates (Tang and Song 2016; Tang 2018). It reads no
 * rows: {@link Loss} is a quadratic made from the strata's summaries. {@link FusionPenalty} orders
 * and weights the differences, {@link FusionSolver} minimises at one λ, and {@link FusionPath}
 * follows λ upwards and selects a step by an information {@link Criterion}.
 */
package org.modac.solver.internal.fusion;
