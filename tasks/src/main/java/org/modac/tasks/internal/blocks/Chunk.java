package org.modac.tasks.internal.blocks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.hadoop.io.BytesWritable;
import org.modac.solver.internal.sort.RowCodec;

/**
 * Consecutive rows of a sorted run, which cross the shuffle as one record. Hadoop's work for a
 * record would cost several times the parsing of a row.
 *
 * <p>A row is the lengths of its key and its value, then both. The record's key is its first row's,
 * followed by an origin that settles ties: the split, and the chunk's number there.
 */
public final class Chunk {
  /** The size of a chunk, unless so many would be open that they must be smaller. */
  public static final int MOST_BYTES = 16 << 10;

  public static final int ROW_HEADER_BYTES = 2 * Integer.BYTES;

  private static final int ORIGIN_BYTES = Integer.BYTES + Long.BYTES;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private Chunk() {}

  /** Writes a row at an offset, and returns the offset after it. */
  public static int put(byte[] rows, int row, byte[] key, byte[] value) {
    INTS.set(rows, row, key.length);
    INTS.set(rows, row + Integer.BYTES, value.length);
    System.arraycopy(key, 0, rows, keyStart(row), key.length);
    System.arraycopy(value, 0, rows, keyStart(row) + key.length, value.length);
    return keyStart(row) + key.length + value.length;
  }

  public static int keyStart(int row) {
    return row + ROW_HEADER_BYTES;
  }

  /** Returns where a row's key ends and its value begins. */
  public static int keyEnd(byte[] rows, int row) {
    return keyStart(row) + (int) INTS.get(rows, row);
  }

  public static int end(byte[] rows, int row) {
    return keyEnd(rows, row) + (int) INTS.get(rows, row + Integer.BYTES);
  }

  /** Returns the first four bytes of a row's key, which decide the reducer that gets it. */
  public static int position(byte[] rows, int row) {
    return (int) INTS.get(rows, keyStart(row));
  }

  public static int compareKeys(byte[] rows, int row, byte[] others, int other) {
    return Arrays.compareUnsigned(
        rows, keyStart(row), keyEnd(rows, row), others, keyStart(other), keyEnd(others, other));
  }

  /** Returns the key under which a chunk is shuffled. */
  public static BytesWritable keyOf(byte[] rows, int split, long number) {
    int length = keyEnd(rows, 0) - keyStart(0);
    return new BytesWritable(
        RowCodec.bytesOf(
            ByteBuffer.allocate(length + ORIGIN_BYTES)
                .put(rows, keyStart(0), length)
                .putInt(split)
                .putLong(number)));
  }

  public static byte[] originOf(BytesWritable key) {
    return Arrays.copyOfRange(key.getBytes(), key.getLength() - ORIGIN_BYTES, key.getLength());
  }
}
