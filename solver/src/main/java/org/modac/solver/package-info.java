/**
 * The Java API: fitting, combining and fusing generalised linear models in memory. Start at {@link
 * org.modac.solver.Regression} and {@link org.modac.solver.Fusion}. Its classes are immutable and
 * stay compatible; the packages under {@code internal} may change in any release.
 */
package org.modac.solver;
