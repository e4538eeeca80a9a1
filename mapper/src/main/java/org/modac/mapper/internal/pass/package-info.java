/**
 * The map side of a pass over the rows. {@code TableInputFormat} reads a split as blocks, and
 * {@code SummaryMapper} has the solver summarise them and emits the sums. For models that need
 * their rows in order, such as Cox regression and repeated measures, {@code RowMapper} first sends
 * the rows through a sort.
 */
package org.modac.mapper.internal.pass;
