/**
 * The right-hand side of a formula as terms, and the columns of R's model matrix that follow from
 * them. A column is identified by what it holds, not by its place, so that blocks which met
 * different levels line up. Reference levels are dropped only when all rows have been seen.
 */
package org.modac.solver.internal.design;
