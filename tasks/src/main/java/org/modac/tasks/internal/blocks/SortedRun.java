package org.modac.tasks.internal.blocks;

import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.hadoop.util.IndexedSortable;
import org.apache.hadoop.util.QuickSort;
import org.modac.solver.internal.sort.RadixSort;
import org.modac.solver.internal.sort.SortPlan;

/** Rows that a map task sorts at once, and then cuts into {@link Chunk}s. */
public final class SortedRun implements IndexedSortable {
  /** A run stays in the processor's cache while it is sorted. */
  public static final int BYTES = 4 << 20;

  private final int chunkBytes;
  private final int tasks;
  private final Consumer<byte[]> sink;
  private byte[] rows = new byte[1 << 16];
  private int used;

  /** For each row, its key's position in the upper half and its offset in the lower. */
  private long[] index = new long[1 << 10];

  private int size;

  /**
   * Creates a run that empties itself into the sink whenever it is full.
   *
   * @param chunkBytes the largest chunk of more than one row
   * @param tasks the number of reducers; a chunk holds rows for one of them
   */
  public SortedRun(int chunkBytes, int tasks, Consumer<byte[]> sink) {
    this.chunkBytes = chunkBytes;
    this.tasks = tasks;
    this.sink = sink;
  }

  public void add(byte[] key, byte[] value) {
    int length = Chunk.ROW_HEADER_BYTES + key.length + value.length;
    if (used + length > BYTES) {
      flush();
    }
    if (used + length > rows.length) {
      rows = Arrays.copyOf(rows, Math.max(used + length, Math.min(BYTES, 8 * rows.length)));
    }
    if (size == index.length) {
      index = Arrays.copyOf(index, 2 * size);
    }
    int row = used;
    used = Chunk.put(rows, row, key, value);
    index[size++] = (long) Chunk.position(rows, row) << Integer.SIZE | row;
  }

  /** Hands over the rows so far, in order. Rows with equal keys stay as they came. */
  public void flush() {
    RadixSort.sort(index, null, size, Integer.SIZE);
    int first = 0;
    while (first < size) {
      first = sortPosition(first);
    }
    int next = 0;
    while (next < size) {
      next = emitChunk(next);
    }
    size = 0;
    used = 0;
  }

  /** Sorts the rows of one position, unless they came in order, and returns their end. */
  private int sortPosition(int first) {
    boolean ordered = true;
    int end = first + 1;
    for (; end < size && position(end) == position(first); end++) {
      ordered = ordered && compare(end - 1, end) < 0;
    }
    if (!ordered) {
      new QuickSort().sort(this, first, end);
    }
    return end;
  }

  private int emitChunk(int first) {
    int task = SortPlan.taskOf(position(first), tasks);
    int bytes = length(first);
    int last = first + 1;
    while (last < size
        && bytes + length(last) <= chunkBytes
        && SortPlan.taskOf(position(last), tasks) == task) {
      bytes += length(last++);
    }
    byte[] chunk = new byte[bytes];
    int at = 0;
    for (int i = first; i < last; i++) {
      int length = length(i);
      System.arraycopy(rows, offset(i), chunk, at, length);
      at += length;
    }
    sink.accept(chunk);
    return last;
  }

  private int position(int i) {
    return (int) (index[i] >>> Integer.SIZE);
  }

  private int offset(int i) {
    return (int) index[i];
  }

  private int length(int i) {
    return Chunk.end(rows, offset(i)) - offset(i);
  }

  @Override
  public int compare(int i, int j) {
    int order =
        position(i) == position(j) ? Chunk.compareKeys(rows, offset(i), rows, offset(j)) : 0;
    return order != 0 ? order : Long.compare(index[i], index[j]);
  }

  @Override
  public void swap(int i, int j) {
    long held = index[i];
    index[i] = index[j];
    index[j] = held;
  }
}
