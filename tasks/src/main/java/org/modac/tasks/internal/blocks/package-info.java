/**
 * Encoded rows on their way between tasks. A {@code Batch} is a mapper's input, a {@code Chunk}
 * carries sorted rows from a {@code SortedRun} through the shuffle to a {@code ChunkMerge}, and
 * {@code BlockFiles} keeps blocks in scratch files, which later passes read instead of parsing the
 * input again.
 */
package org.modac.tasks.internal.blocks;
