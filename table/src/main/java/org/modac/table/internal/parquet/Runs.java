package org.modac.table.internal.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Small whole numbers in Parquet's hybrid of repeated and bit-packed runs, which holds the marks
 * for nulls and the entries of a dictionary. The library decodes them only one at a time.
 */
final class Runs {
  private static final int GROUP = 8;

  private final ByteBuffer data;
  private final int width;
  private final long mask;
  private boolean packed;
  private int left;

  private long repeated;

  /** Where the next value of a packed run begins, in bits from the start of the data. */
  private long bitOffset;

  Runs(ByteBuffer data, int width) {
    if (width < 0 || width > Integer.SIZE) {
      throw new IllegalStateException("The width is out of range.");
    }
    this.data = data.order(ByteOrder.LITTLE_ENDIAN);
    this.width = width;
    mask = (1L << width) - 1;
  }

  /** Passes over the next values if one run of a given value holds them all. */
  boolean skipRepeats(long value, int count) {
    enterRun();
    if (packed || repeated != value || left < count) {
      return false;
    }
    left -= count;
    return true;
  }

  void read(long[] values, int count) {
    for (int at = 0; at < count; ) {
      enterRun();
      int end = at + Math.min(left, count - at);
      if (packed) {
        unpack(values, at, end);
      } else {
        Arrays.fill(values, at, end, repeated);
      }
      left -= end - at;
      at = end;
    }
  }

  private void unpack(long[] values, int from, int to) {
    long offset = bitOffset;
    int lastWord = data.limit() - Long.BYTES;
    for (int at = from; at < to; at++, offset += width) {
      int start = (int) (offset >>> 3);
      long word = start <= lastWord ? data.getLong(start) : lastBytes(start);
      values[at] = (word >>> (offset & (Byte.SIZE - 1))) & mask;
    }
    bitOffset = offset;
    // This also fails if the values reach beyond the data.
    data.position((int) ((offset + Byte.SIZE - 1) / Byte.SIZE));
  }

  private long lastBytes(int start) {
    long word = 0;
    for (int at = data.limit() - 1; at >= start; at--) {
      word = (word << Byte.SIZE) | Byte.toUnsignedLong(data.get(at));
    }
    return word;
  }

  private void enterRun() {
    while (left == 0) {
      int header = readVarint();
      packed = (header & 1) == 1;
      left = Math.multiplyExact(header >>> 1, packed ? GROUP : 1);
      repeated = 0;
      bitOffset = (long) data.position() * Byte.SIZE;
      for (int shift = 0; !packed && shift < width; shift += Byte.SIZE) {
        repeated |= Byte.toUnsignedLong(data.get()) << shift;
      }
    }
  }

  /** Seven bits a byte, lowest first; the eighth says that more follow. */
  private int readVarint() {
    int value = 0;
    for (int shift = 0; ; shift += Byte.SIZE - 1) {
      byte next = data.get();
      value |= (next & Byte.MAX_VALUE) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
