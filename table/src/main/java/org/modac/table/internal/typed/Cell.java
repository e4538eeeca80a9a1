package org.modac.table.internal.typed;

import java.nio.ByteBuffer;

/** One value of a {@link Vector}. */
final class Cell {
  private final boolean real;

  boolean missing;
  long bits;

  /** Null if the value is in {@link #bits}. */
  ByteBuffer bytes;

  Cell(Column.Kind kind) {
    real = kind == Column.Kind.FLOAT || kind == Column.Kind.DOUBLE;
  }

  void load(Vector vector, int row) {
    if (vector.missing[row]) {
      missing = true;
    } else if (vector.dictionary != null) {
      load(vector.dictionary, (int) vector.bits[row]);
    } else {
      bits = vector.bits[row];
      bytes = vector.hasBytes() ? vector.bytes(row) : null;
      missing = real && Double.isNaN(real());
    }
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
