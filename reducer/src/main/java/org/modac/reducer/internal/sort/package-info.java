/**
 * The reduce side of the sort that precedes models which need their rows in order. {@code
 * GatherReducer} merges the mappers' sorted chunks, and cuts the result into blocks, such as blocks
 * of whole subjects, for the passes to read.
 */
package org.modac.reducer.internal.sort;
