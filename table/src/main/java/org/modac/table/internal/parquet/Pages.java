package org.modac.table.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Codec;

/**
 * The pages of a column's chunks, fetched one at a time so that no row group must fit in memory.
 */
final class Pages {
  private static final Map<CompressionCodec, Codec> CODECS =
      Map.of(
          CompressionCodec.UNCOMPRESSED,
          Codec.NONE,
          CompressionCodec.SNAPPY,
          Codec.SNAPPY,
          CompressionCodec.GZIP,
          Codec.GZIP,
          CompressionCodec.ZSTD,
          Codec.ZSTANDARD,
          CompressionCodec.LZ4_RAW,
          Codec.LZ4,
          CompressionCodec.LZ4,
          Codec.HADOOP_LZ4);

  /** Values of these types are copied out of a page, so its buffer can serve the next. */
  private static final Set<Type> NUMBERS =
      EnumSet.of(Type.INT32, Type.INT64, Type.FLOAT, Type.DOUBLE);

  private final FSDataInputStream in;
  private final Piece piece;
  private final Buffer stored;
  private final Buffer expanded = new Buffer();
  private ColumnMetaData chunk;
  private Codec codec;
  private long offset;
  private PageHeader page;
  private byte[] body;

  /** Columns can share {@code stored}, since each page is expanded before another is fetched. */
  Pages(FSDataInputStream in, Piece piece, Buffer stored) {
    this.stored = stored;
    this.in = in;
    this.piece = piece;
  }

  /** Moves before the first page of a chunk. */
  void enter(ColumnMetaData next) {
    chunk = next;
    codec = CODECS.get(chunk.getCodec());
    if (codec == null) {
      throw Codec.unknown(piece, chunk.getCodec().name());
    }
    // Some writers give 0 for no dictionary; others let the data offset point at the dictionary.
    long dictionary = chunk.getDictionary_page_offset();
    offset =
        dictionary > 0
            ? Math.min(dictionary, chunk.getData_page_offset())
            : chunk.getData_page_offset();
  }

  /** Fetches the next page, and returns its header. */
  PageHeader next() {
    try {
      in.seek(offset);
      page = Util.readPageHeader(in);
      if (page.getCompressed_page_size() > chunk.getTotal_compressed_size()
          || page.getUncompressed_page_size()
              > Math.max(chunk.getTotal_uncompressed_size(), chunk.getTotal_compressed_size())) {
        throw new IllegalStateException("The page is larger than its chunk.");
      }
      body = stored.withRoom(page.getCompressed_page_size());
      in.readFully(body, 0, page.getCompressed_page_size());
      offset = in.getPos();
      if (page.isSetCrc()) {
        CRC32 checksum = new CRC32();
        checksum.update(body, 0, page.getCompressed_page_size());
        if ((int) checksum.getValue() != page.getCrc()) {
          throw new IllegalStateException("The page's checksum differs.");
        }
      }
      return page;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a range of the page as it is stored. */
  ByteBuffer copy(int from, int length) {
    if (length > page.getCompressed_page_size() - from) {
      throw new IllegalStateException("The range is larger than its page.");
    }
    return ByteBuffer.wrap(Arrays.copyOfRange(body, from, from + length));
  }

  /** Returns the plain bytes of the page from an offset on. */
  ByteBuffer expand(int from, boolean compressed) {
    int size = page.getUncompressed_page_size() - from;
    byte[] plain = NUMBERS.contains(chunk.getType()) ? expanded.withRoom(size) : new byte[size];
    if (size != 0) {
      (compressed ? codec : Codec.NONE)
          .expand(body, from, page.getCompressed_page_size(), plain, size);
    }
    return ByteBuffer.wrap(plain, 0, size);
  }
}
