package org.modac.table.internal.typed;

import java.nio.ByteBuffer;

/** One column's value in the current row, as stored. It is filled anew for each row. */
public final class Cell {
  boolean missing;
  long bits;

  /** Null if the value is in {@link #bits}. */
  ByteBuffer bytes;

  public void setMissing() {
    missing = true;
  }

  /** Sets a whole number, or a boolean as 0 or 1. */
  public void setWhole(long value) {
    missing = false;
    bits = value;
  }

  public void setReal(double value) {
    missing = Double.isNaN(value);
    bits = Double.doubleToRawLongBits(value);
  }

  /** Sets the buffer's remaining bytes, which must stay as they are until the next row. */
  public void setBytes(ByteBuffer value) {
    missing = false;
    bytes = value;
  }

  double real() {
    return Double.longBitsToDouble(bits);
  }

  byte[] copyOfBytes() {
    byte[] copy = new byte[bytes.remaining()];
    bytes.duplicate().get(copy);
    return copy;
  }
}
