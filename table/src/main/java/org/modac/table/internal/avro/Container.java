package org.modac.table.internal.avro;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.hadoop.fs.FSDataInputStream;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Codec;

/**
 * The header and the blocks of an Avro file. Avro's own reader takes a file that is cut short for
 * one that has ended, and needs native libraries for Snappy and Zstandard.
 */
final class Container {
  private static final int SYNC = DataFileConstants.SYNC_SIZE;
  private static final int WINDOW = 1 << 16;
  private static final Map<String, Codec> CODECS =
      Map.of(
          "null",
          Codec.NONE,
          "deflate",
          Codec.DEFLATE,
          "bzip2",
          Codec.BZIP2,
          "snappy",
          Codec.SNAPPY,
          "zstandard",
          Codec.ZSTANDARD,
          "xz",
          Codec.XZ);

  private final FSDataInputStream in;
  private final BinaryDecoder decoder;
  private final Map<String, String> metadata = new HashMap<>();
  private final byte[] sync = new byte[SYNC];

  Container(FSDataInputStream in) throws IOException {
    this.in = in;
    in.seek(DataFileConstants.MAGIC.length);
    decoder = DecoderFactory.get().directBinaryDecoder(in, null);
    for (long count = readLong(); count != 0; count = readLong()) {
      if (count < 0) {
        // A negative count is followed by the entries' size.
        readLong();
      }
      for (long left = Math.abs(count); left > 0; left--) {
        metadata.put(
            new String(readBytes(), StandardCharsets.UTF_8),
            new String(readBytes(), StandardCharsets.UTF_8));
      }
    }
    in.readFully(sync);
  }

  Schema schema() {
    return new Schema.Parser()
        .setValidate(false)
        .setValidateDefaults(false)
        .parse(metadata.get(DataFileConstants.SCHEMA));
  }

  /** Moves to the first block that begins at or after an offset, or else to the end of the file. */
  void seekBlock(long offset) throws IOException {
    if (offset <= in.getPos()) {
      return;
    }
    byte[] window = new byte[WINDOW];
    for (long from = offset - SYNC; ; from += WINDOW - SYNC) {
      in.seek(from);
      int length = in.readNBytes(window, 0, WINDOW);
      for (int at = 0; at + SYNC <= length; at++) {
        if (window[at] == sync[0] && Arrays.equals(window, at, at + SYNC, sync, 0, SYNC)) {
          in.seek(from + at + SYNC);
          return;
        }
      }
      if (length < WINDOW) {
        return;
      }
    }
  }

  long offset() throws IOException {
    return in.getPos();
  }

  /** Reads a number, such as the count of records with which a block begins. */
  long readLong() throws IOException {
    try {
      return decoder.readLong();
    } catch (org.apache.avro.InvalidNumberEncodingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the rest of a block, and returns its records' bytes. */
  byte[] readBlock(Piece piece) throws IOException {
    String name = metadata.getOrDefault(DataFileConstants.CODEC, DataFileConstants.NULL_CODEC);
    Codec codec = CODECS.get(name);
    if (codec == null) {
      throw Codec.unknown(piece, name);
    }
    byte[] stored = readBytes();
    if (!Arrays.equals(in.readNBytes(SYNC), sync)) {
      throw new IllegalStateException("The block does not end in the file's marker.");
    }
    if (codec != Codec.SNAPPY) {
      return codec.expand(stored, 0, stored.length, Codec.UNKNOWN_SIZE);
    }
    int end = stored.length - Integer.BYTES;
    byte[] plain = codec.expand(stored, 0, end, Codec.UNKNOWN_SIZE);
    CRC32 checksum = new CRC32();
    checksum.update(plain);
    if ((int) checksum.getValue() != ByteBuffer.wrap(stored).getInt(end)) {
      throw new IllegalStateException("The block's checksum differs.");
    }
    return plain;
  }

  /** Allocates no more than the file holds, whatever length it states. */
  private byte[] readBytes() throws IOException {
    int length = Math.toIntExact(readLong());
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return bytes;
  }
}
