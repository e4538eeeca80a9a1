/**
 * The functions of a formula that depend on all the rows: splines, orthogonal polynomials, scaling
 * and equal intervals. A {@link org.modac.solver.internal.basis.Basis} begins as the formula's
 * call, is settled from a {@link org.modac.solver.internal.basis.Survey} of the rows, and then
 * turns a number into columns as R does. No result depends on the order of the rows or on how they
 * were split.
 */
package org.modac.solver.internal.basis;
