package org.modac.table.internal.compress;

import io.airlift.compress.Decompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The output of Hadoop's Snappy and LZ4 codecs. A block is its plain length and then chunks, each
 * with its stored length before it. There is no checksum and no mark for the end.
 */
final class HadoopBlocks extends Chunks {
  /** Far above the 256 KB that Hadoop compresses at a time by default. */
  private static final int MOST_CHUNK_BYTES = 1 << 26;

  /** A stored byte gives at most this many plain ones in LZ4, and fewer in Snappy. */
  private static final long MOST_GAIN = 255;

  /** A file without rows is one empty block. A disk sector of them is the trace of a crash. */
  private static final int MOST_EMPTY_BLOCKS = 127;

  private final Decompressor decompressor;
  private byte[] plain = new byte[0];
  private int leftInBlock;

  HadoopBlocks(InputStream in, Decompressor decompressor) {
    super(in);
    this.decompressor = decompressor;
  }

  @Override
  ByteBuffer nextChunk() throws IOException {
    for (int empty = 0; leftInBlock == 0; empty++) {
      if (empty > MOST_EMPTY_BLOCKS) {
        throw new IOException("The data is filled with zeros.");
      }
      if (isAtEnd()) {
        return null;
      }
      leftInBlock = take(Integer.BYTES).getInt();
    }
    int length = take(Integer.BYTES).getInt();
    if (leftInBlock < 0 || length <= 0 || length > MOST_CHUNK_BYTES) {
      throw new IOException("A length is out of range.");
    }
    ByteBuffer stored = take(length);
    int room = (int) Math.min(Math.min(leftInBlock, MOST_CHUNK_BYTES), MOST_GAIN * length);
    if (plain.length < room) {
      plain = new byte[room];
    }
    int size =
        decompressor.decompress(stored.array(), stored.arrayOffset(), length, plain, 0, room);
    if (size <= 0) {
      throw new IOException("A chunk is empty.");
    }
    leftInBlock -= size;
    return ByteBuffer.wrap(plain, 0, size);
  }
}
