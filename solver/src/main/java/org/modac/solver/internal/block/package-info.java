/**
 * Rows in memory, a block at a time. A {@link Block} holds numeric terms densely and each term with
 * a factor as one code per row. {@link BlockMatrix} centres it and gives the products that a fit
 * needs (Xb, X'v and X'WX) at a cost that does not grow with the levels of a factor. {@link
 * StrataSplitter} takes a block apart by stratum.
 */
package org.modac.solver.internal.block;
