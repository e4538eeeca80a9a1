package org.modac.reducer.internal.sort;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.tasks.internal.blocks.Chunk;

/** Merges chunks, which arrive in the order of their first rows, into one sequence of rows. */
final class ChunkMerge {
  private final SortPlan.Gatherer gatherer;
  private final PriorityQueue<Cursor> open = new PriorityQueue<>();

  ChunkMerge(SortPlan.Gatherer gatherer) {
    this.gatherer = gatherer;
  }

  /** Takes the next chunk. No later one has a row before its first, so those rows are final. */
  void add(byte[] origin, byte[] rows) {
    Cursor next = new Cursor(origin, rows);
    while (!open.isEmpty() && open.peek().compareTo(next) < 0) {
      passOneRow();
    }
    open.add(next);
  }

  void finish() {
    while (!open.isEmpty()) {
      passOneRow();
    }
    gatherer.finish();
  }

  private void passOneRow() {
    Cursor least = open.remove();
    int keyStart = Chunk.keyStart(least.row);
    int keyEnd = Chunk.keyEnd(least.rows, least.row);
    int end = Chunk.end(least.rows, least.row);
    gatherer.accept(
        ByteBuffer.wrap(least.rows, keyStart, keyEnd - keyStart),
        ByteBuffer.wrap(least.rows, keyEnd, end - keyEnd));
    if (end < least.rows.length) {
      least.moveTo(end);
      open.add(least);
    }
  }

  /** The first row of a chunk that has not been passed on. */
  private static final class Cursor implements Comparable<Cursor> {
    private final byte[] origin;
    private final byte[] rows;
    private int row;
    private int position;

    Cursor(byte[] origin, byte[] rows) {
      this.origin = origin;
      this.rows = rows;
      moveTo(0);
    }

    void moveTo(int offset) {
      row = offset;
      position = Chunk.position(rows, offset);
    }

    @Override
    public int compareTo(Cursor other) {
      if (position != other.position) {
        return position - other.position;
      }
      int order = Chunk.compareKeys(rows, row, other.rows, other.row);
      return order != 0 ? order : Arrays.compareUnsigned(origin, other.origin);
    }
  }
}
