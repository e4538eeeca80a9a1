package org.modac.table.internal.parquet;

import java.nio.ByteBuffer;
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

  /** The repeated value, or the packed bits that are fetched and not yet used. */
  private long held;

  private int bitsHeld;

  Runs(ByteBuffer data, int width) {
    if (width < 0 || width > Integer.SIZE) {
      throw new IllegalStateException("The width is out of range.");
    }
    this.data = data;
    this.width = width;
    mask = (1L << width) - 1;
  }

  /** Passes over the next values if one run of a given value holds them all. */
  boolean skipRepeats(long value, int count) {
    enterRun();
    if (packed || held != value || left < count) {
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
        Arrays.fill(values, at, end, held);
      }
      left -= end - at;
      at = end;
    }
  }

  private void unpack(long[] values, int from, int to) {
    long bits = held;
    int size = bitsHeld;
    int position = data.position();
    for (int at = from; at < to; at++) {
      for (; size < width; size += Byte.SIZE) {
        bits |= Byte.toUnsignedLong(data.get(position++)) << size;
      }
      values[at] = bits & mask;
      bits >>>= width;
      size -= width;
    }
    held = bits;
    bitsHeld = size;
    data.position(position);
  }

  private void enterRun() {
    while (left == 0) {
      int header = readVarint();
      packed = (header & 1) == 1;
      left = Math.multiplyExact(header >>> 1, packed ? GROUP : 1);
      held = 0;
      bitsHeld = 0;
      for (int shift = 0; !packed && shift < width; shift += Byte.SIZE) {
        held |= Byte.toUnsignedLong(data.get()) << shift;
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
