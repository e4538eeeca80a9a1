/**
 * What a stored summary shows of single people: the cells of which it gives away the counts, and
 * the values of single rows that it holds.
 */
package org.modac.solver.internal.disclosure;
