/**
 * What a model needs to have its rows reordered, as by subject or by survival time. A {@link
 * SortPlan} gives each row a key of bytes and rebuilds blocks from the sorted rows, with {@link
 * RowCodec} to pack them and {@link BlockBuilder} to unpack them. Whoever makes the passes does the
 * sorting itself.
 */
package org.modac.solver.internal.sort;
