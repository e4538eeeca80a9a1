/**
 * Renewable estimation (Luo and Song 2020). Earlier rows are known only by their quadratic. The
 * estimate minimises that quadratic plus the new rows' own deviance, and the new rows are
 * summarised there. Each part is thus expanded about an estimate from all rows so far, whose error
 * shrinks as the total grows, and not about its own.
 */
package org.modac.solver.internal.renewal;
