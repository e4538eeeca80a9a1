package org.modac.table.internal.typed;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * One column's values in a batch of rows, as stored. It is filled anew for each batch. Its arrays
 * are open, so that a format can decode straight into them.
 */
public final class Vector {
  public final boolean[] missing;

  /**
   * A whole number, a boolean as 0 or 1, the bits of a double, an entry of the dictionary, or the
   * start and the length of bytes.
   */
  public final long[] bits;

  /** Null unless the column stores bytes. */
  private byte[][] arrays;

  /** Null if the rows hold their values themselves. */
  Vector dictionary;

  public Vector(int capacity) {
    missing = new boolean[capacity];
    bits = new long[capacity];
  }

  /** Makes the batch's values entries of a dictionary, which must not change; null undoes that. */
  public void setDictionary(Vector entries) {
    dictionary = entries;
  }

  public void setReal(int row, double value) {
    bits[row] = Double.doubleToRawLongBits(value);
  }

  /** Sets a range of an array, which must stay as it is until the next batch. */
  public void setBytes(int row, byte[] array, int from, int length) {
    if (arrays == null) {
      arrays = new byte[bits.length][];
    }
    // Storing a reference costs the collector more than comparing it.
    if (arrays[row] != array) {
      arrays[row] = array;
    }
    bits[row] = ((long) from << Integer.SIZE) | Integer.toUnsignedLong(length);
  }

  public void setBytes(int row, byte[] array) {
    setBytes(row, array, 0, array.length);
  }

  public void setNoneMissing() {
    Arrays.fill(missing, false);
  }

  /** Moves the first {@code present} values to the rows that are not missing. */
  public void spread(int present, int rows) {
    for (int from = present - 1, to = rows - 1; from >= 0 && from < to; to--) {
      if (!missing[to]) {
        bits[to] = bits[from];
        if (arrays != null) {
          arrays[to] = arrays[from];
        }
        from--;
      }
    }
  }

  boolean hasBytes() {
    return arrays != null;
  }

  ByteBuffer bytes(int row) {
    return ByteBuffer.wrap(arrays[row], start(row), length(row));
  }

  byte[] array(int row) {
    return arrays[row];
  }

  int start(int row) {
    return (int) (bits[row] >>> Integer.SIZE);
  }

  int length(int row) {
    return (int) bits[row];
  }
}
