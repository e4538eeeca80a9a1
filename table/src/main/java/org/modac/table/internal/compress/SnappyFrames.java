package org.modac.table.internal.compress;

import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Snappy's framing format: chunks of a type, a length and a checksum, with no mark for the end. */
final class SnappyFrames extends Chunks {
  private static final int COMPRESSED = 0;
  private static final int PLAIN = 1;
  private static final int FIRST_SKIPPABLE = 0x80;
  private static final int LENGTH_BYTES = 3;
  private static final int MOST_PLAIN_BYTES = 1 << 16;

  private final byte[] plain = new byte[MOST_PLAIN_BYTES];

  SnappyFrames(InputStream in) {
    super(in);
  }

  @Override
  ByteBuffer nextChunk() throws IOException {
    if (isAtEnd()) {
      return null;
    }
    int type = littleEndian(take(1));
    int length = littleEndian(take(LENGTH_BYTES));
    if (type >= FIRST_SKIPPABLE) {
      return take(length).limit(0);
    }
    int stated = littleEndian(take(Integer.BYTES));
    ByteBuffer chunk = take(length - Integer.BYTES);
    if (type == COMPRESSED) {
      int size =
          new SnappyDecompressor()
              .decompress(
                  chunk.array(), chunk.arrayOffset(), chunk.limit(), plain, 0, plain.length);
      chunk = ByteBuffer.wrap(plain, 0, size);
    }
    if (type > PLAIN || maskedChecksum(chunk) != stated) {
      throw new IOException("The chunk's type is unknown or its checksum differs.");
    }
    return chunk;
  }

  private static int maskedChecksum(ByteBuffer chunk) {
    CRC32C checksum = new CRC32C();
    checksum.update(chunk.duplicate());
    return Integer.rotateRight((int) checksum.getValue(), 15) + 0xa282ead8;
  }
}
