package org.modac.table.internal.compress;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Passes on Zstandard frames (RFC 8878) as they are stored, and fails unless the last is whole. It
 * drops skippable frames, which pzstd writes and the decoder does not know.
 */
final class ZstandardFrames extends Chunks {
  private static final int MAGIC = 0xfd2fb528;
  private static final int SKIPPABLE_MAGIC = 0x184d2a50;
  private static final int BLOCK_HEADER_BYTES = 3;
  private static final int REPEATED_BYTE = 1;

  /** The decoder's largest window, 2^23, as a header states it: (23 - 10) * 8. */
  private static final int WINDOW_OF_8_MB = 104;

  private static final int[] DICTIONARY_BYTES = {0, 1, 2, 4};
  private static final int[] SIZE_BYTES = {0, 2, 4, 8};

  private boolean inFrame;
  private int checksumBytes;

  ZstandardFrames(InputStream in) {
    super(in);
  }

  @Override
  ByteBuffer nextChunk() throws IOException {
    if (inFrame) {
      return block();
    }
    return isAtEnd() ? null : frameHeader();
  }

  private ByteBuffer frameHeader() throws IOException {
    ByteBuffer magic = take(Integer.BYTES);
    if ((littleEndian(magic) & ~0xf) == SKIPPABLE_MAGIC) {
      return take(littleEndian(take(Integer.BYTES))).limit(0);
    }
    if (littleEndian(magic) != MAGIC) {
      throw new IOException("No frame begins here.");
    }
    ByteBuffer descriptor = take(1);
    int flags = littleEndian(descriptor);
    boolean singleSegment = (flags & 0x20) != 0;
    int sizeBytes = SIZE_BYTES[flags >> 6];
    // A single segment always states its size; other frames have a byte for their window.
    int rest =
        DICTIONARY_BYTES[flags & 3] + (singleSegment ? Math.max(1, sizeBytes) : 1 + sizeBytes);
    checksumBytes = (flags & 4) != 0 ? Integer.BYTES : 0;
    inFrame = true;
    ByteBuffer fields = take(rest);
    if (!singleSegment && Byte.toUnsignedInt(fields.get(0)) > WINDOW_OF_8_MB) {
      throw new Expansion.UnsupportedException(
          "its Zstandard window exceeds 8 MB; compress it without --long or --ultra");
    }
    return join(join(magic, descriptor), fields);
  }

  private ByteBuffer block() throws IOException {
    ByteBuffer header = take(BLOCK_HEADER_BYTES);
    int bits = littleEndian(header);
    inFrame = (bits & 1) == 0;
    int length = ((bits >> 1) & 3) == REPEATED_BYTE ? 1 : bits >> 3;
    return join(header, take(length + (inFrame ? 0 : checksumBytes)));
  }

  private static ByteBuffer join(ByteBuffer first, ByteBuffer second) {
    return ByteBuffer.allocate(first.limit() + second.limit()).put(first).put(second).flip();
  }
}
