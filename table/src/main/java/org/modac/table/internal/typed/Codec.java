package org.modac.table.internal.typed;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.modac.solver.ModacException;
import org.modac.table.internal.compress.Compression;
import org.modac.table.internal.rows.Piece;

/** The compressions of Avro blocks and Parquet pages. None needs a native library. */
public enum Codec {
  NONE,
  DEFLATE,
  GZIP,
  BZIP2,
  SNAPPY,
  ZSTANDARD,
  XZ,
  LZ4,
  /** Parquet's older LZ4: in Hadoop's blocks from most writers, and bare from some. */
  HADOOP_LZ4;

  /** The size to give where the file does not state one. */
  public static final int UNKNOWN_SIZE = -1;

  /** Bounds Snappy's expansion: a copy instruction of three bytes gives at most 64. */
  private static final long SNAPPY_MOST_GAIN = 22;

  /** Returns the exception for a compression that is not among these. */
  public static ModacException unknown(Piece piece, String name) {
    return new ModacException(
        piece.name()
            + " is compressed with "
            + name
            + ", which cannot be read; write it with Snappy or Zstandard.");
  }

  /** Expands a range of bytes, or throws an unchecked exception if they are damaged. */
  public byte[] expand(byte[] stored, int from, int to, int size) {
    try {
      byte[] plain = decode(stored, from, to, size);
      if (size != UNKNOWN_SIZE && plain.length != size) {
        throw new IllegalStateException("The size differs from the stated one.");
      }
      return plain;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Expands a range of bytes into the first {@code size} of an array, with the same checks. */
  public void expand(byte[] stored, int from, int to, byte[] plain, int size) {
    if (this == NONE && to - from == size) {
      System.arraycopy(stored, from, plain, 0, size);
    } else if (this != SNAPPY && this != ZSTANDARD && this != LZ4) {
      System.arraycopy(expand(stored, from, to, size), 0, plain, 0, size);
    } else if (decompressor().decompress(stored, from, to - from, plain, 0, size) != size) {
      throw new IllegalStateException("The size differs from the stated one.");
    }
  }

  private Decompressor decompressor() {
    if (this == ZSTANDARD) {
      return new ZstdDecompressor();
    }
    return this == SNAPPY ? new SnappyDecompressor() : new Lz4Decompressor();
  }

  private byte[] decode(byte[] stored, int from, int to, int size) throws IOException {
    InputStream in = new ByteArrayInputStream(stored, from, to - from);
    switch (this) {
      case DEFLATE:
        Inflater inflater = new Inflater(true);
        try {
          return drain(new InflaterInputStream(in, inflater, Math.max(1, to - from)));
        } finally {
          inflater.end();
        }
      case GZIP:
        return drain(new GZIPInputStream(in, Math.max(1, to - from)));
      case BZIP2:
        return drain(new BZip2CompressorInputStream(in));
      case XZ:
        return drain(Compression.XZ.expand(in));
      case HADOOP_LZ4:
        // No bare block begins with 0, which would be a match with nothing before it.
        return stored[from] == 0
                || (to - from > Integer.BYTES && size == ByteBuffer.wrap(stored).getInt(from))
            ? drain(Compression.HADOOP_LZ4.expand(in))
            : LZ4.decode(stored, from, to, size);
      case SNAPPY:
        long stated = SnappyDecompressor.getUncompressedLength(stored, from);
        return block(stored, from, to, (int) Math.min(stated, SNAPPY_MOST_GAIN * (to - from)));
      case ZSTANDARD:
        return size == UNKNOWN_SIZE
            ? drain(new ZstdInputStream(in))
            : block(stored, from, to, size);
      case LZ4:
        return block(stored, from, to, size);
      default:
        return from == 0 && to == stored.length ? stored : Arrays.copyOfRange(stored, from, to);
    }
  }

  private static byte[] drain(InputStream in) throws IOException {
    try (in) {
      return in.readAllBytes();
    }
  }

  private byte[] block(byte[] stored, int from, int to, int size) {
    byte[] plain = new byte[size];
    int length = decompressor().decompress(stored, from, to - from, plain, 0, size);
    return length == size ? plain : Arrays.copyOf(plain, length);
  }
}
