/**
 * The reduce side of a pass over the rows. {@code CombineReducer} adds the mappers' summaries for
 * each stratum, in the order of the input, and totals the counts of rows. The sum of the blocks'
 * summaries determines the combined (MODAC) estimate and its information.
 */
package org.modac.reducer.internal.combine;
