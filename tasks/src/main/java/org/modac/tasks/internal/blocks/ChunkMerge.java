package org.modac.tasks.internal.blocks;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.modac.solver.internal.sort.SortPlan;

/** Merges chunks, which arrive in the order of their first rows, into one sequence of rows. */
public final class ChunkMerge {
  private final SortPlan.Gatherer gatherer;
  private final PriorityQueue<Cursor> open = new PriorityQueue<>();

  public ChunkMerge(SortPlan.Gatherer gatherer) {
    this.gatherer = gatherer;
  }

  /** Takes the next chunk. No later one has a row before its first, so those rows are final. */
  public void add(byte[] origin, byte[] rows) {
    Cursor next = new Cursor(origin, rows);
    while (!open.isEmpty() && open.peek().compareTo(next) < 0) {
      passOneKey();
    }
    open.add(next);
  }

  public void finish() {
    while (!open.isEmpty()) {
      passOneKey();
    }
    gatherer.finish();
  }

  /** Passes on the least row, and those of its chunk that have the same key. */
  private void passOneKey() {
    Cursor least = open.remove();
    byte[] rows = least.rows;
    int row = least.row;
    do {
      int keyStart = Chunk.keyStart(row);
      int keyEnd = Chunk.keyEnd(rows, row);
      row = Chunk.end(rows, row);
      gatherer.accept(
          ByteBuffer.wrap(rows, keyStart, keyEnd - keyStart),
          ByteBuffer.wrap(rows, keyEnd, row - keyEnd));
    } while (row < rows.length && Chunk.compareKeys(rows, least.row, rows, row) == 0);
    if (row < rows.length) {
      least.moveTo(row);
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
