package org.modac.table.internal.compress;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A stream that is made, chunk by chunk, from stored bytes that may end only between chunks. */
abstract class Chunks extends InputStream {
  private final InputStream in;
  private ByteBuffer chunk = ByteBuffer.allocate(0);

  /** The stream must support {@link InputStream#mark}. */
  Chunks(InputStream in) {
    this.in = in;
  }

  /** Returns the next chunk, which may be empty; null after the last. */
  abstract ByteBuffer nextChunk() throws IOException;

  final boolean isAtEnd() throws IOException {
    in.mark(1);
    boolean end = in.read() < 0;
    in.reset();
    return end;
  }

  /** Reads stored bytes. It allocates no more than there are, whatever length the data states. */
  final ByteBuffer take(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes);
  }

  /** Returns the unsigned little-endian number in at most four bytes. */
  static int littleEndian(ByteBuffer bytes) {
    int value = 0;
    for (int at = bytes.limit() - 1; at >= 0; at--) {
      value = (value << Byte.SIZE) | Byte.toUnsignedInt(bytes.get(at));
    }
    return value;
  }

  private boolean fill() throws IOException {
    while (chunk != null && !chunk.hasRemaining()) {
      chunk = nextChunk();
    }
    return chunk != null;
  }

  @Override
  public final int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(chunk.get()) : -1;
  }

  @Override
  public final int read(byte[] bytes, int from, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, chunk.remaining());
    chunk.get(bytes, from, count);
    return count;
  }
}
