package org.modac.table.internal.avro;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * A place in a block's bytes. Avro's own decoder does not tell its place cheaply, which is all that
 * a string needs here. Reading past the end throws an unchecked exception.
 */
final class BlockCursor {
  final byte[] bytes;
  private final ByteBuffer words;
  private BinaryDecoder decoder;
  private int at;

  BlockCursor(byte[] bytes) {
    this.bytes = bytes;
    words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  boolean isAtEnd() {
    return at == bytes.length;
  }

  /** Seven bits a byte, lowest first, of a number whose lowest bit is its sign. */
  long readLong() {
    long first = bytes[at++];
    long zigzag = first >= 0 ? first : readRest(first & Byte.MAX_VALUE);
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private long readRest(long lowest) {
    long value = lowest;
    for (int shift = Byte.SIZE - 1; shift < Long.SIZE; shift += Byte.SIZE - 1) {
      long next = bytes[at++];
      value |= (next & Byte.MAX_VALUE) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new IllegalStateException("The number is too long.");
  }

  int readInt() {
    return Math.toIntExact(readLong());
  }

  boolean readBoolean() {
    return bytes[at++] == 1;
  }

  float readFloat() {
    return words.getFloat(pass(Float.BYTES));
  }

  double readDouble() {
    return words.getDouble(pass(Double.BYTES));
  }

  /** Moves over some bytes, and returns where they begin. */
  int pass(int length) {
    if (length < 0 || length > bytes.length - at) {
      throw new IllegalStateException("The value reaches beyond its block.");
    }
    at += length;
    return at - length;
  }

  /** Moves over a value of any type. */
  void skip(Schema schema) {
    try {
      decoder = DecoderFactory.get().binaryDecoder(bytes, at, bytes.length - at, decoder);
      GenericDatumReader.skip(schema, decoder);
      at = bytes.length - decoder.inputStream().available();
    } catch (IOException e) {
      // The block is in memory, so this is no failure of the file system.
      throw new UncheckedIOException(e);
    }
  }
}
