package org.modac.solver.internal.survival;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.modac.solver.internal.sort.RowCodec;

/** Labels in the keys and values of a sort. */
final class Texts {
  private Texts() {}

  /** Returns the length and then the bytes, so that no label is the beginning of another. */
  static byte[] pack(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return RowCodec.bytesOf(
        ByteBuffer.allocate(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes));
  }

  static String unpack(ByteBuffer packed) {
    byte[] bytes = new byte[packed.getInt()];
    packed.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** Fibonacci hashing spreads consecutive identifiers over the whole range of positions. */
  static int position(String text) {
    return (text.hashCode() * 0x9E3779B9) >>> 1;
  }
}
