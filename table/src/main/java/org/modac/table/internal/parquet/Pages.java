package org.modac.table.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Codec;

/** The pages of one column chunk, fetched one at a time so that no row group must fit in memory. */
final class Pages implements PageReader {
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

  private final FSDataInputStream in;
  private final ColumnMetaData chunk;
  private final Codec codec;
  private long offset;
  private byte[] body;

  Pages(FSDataInputStream in, Piece piece, ColumnMetaData chunk) {
    this.in = in;
    this.chunk = chunk;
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

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public DictionaryPage readDictionaryPage() {
    long start = offset;
    PageHeader page = fetch();
    if (!page.isSetDictionary_page_header()) {
      offset = start;
      return null;
    }
    DictionaryPageHeader header = page.getDictionary_page_header();
    if (header.getNum_values() > page.getUncompressed_page_size()) {
      throw new IllegalStateException("The dictionary cannot hold its values.");
    }
    return new DictionaryPage(
        expand(page, 0, codec), header.getNum_values(), encoding(header.getEncoding()));
  }

  @Override
  public DataPage readPage() {
    while (true) {
      PageHeader page = fetch();
      if (page.isSetData_page_header() && page.getData_page_header().getNum_values() > 0) {
        DataPageHeader header = page.getData_page_header();
        return new DataPageV1(
            expand(page, 0, codec),
            header.getNum_values(),
            page.getUncompressed_page_size(),
            null,
            encoding(header.getRepetition_level_encoding()),
            encoding(header.getDefinition_level_encoding()),
            encoding(header.getEncoding()));
      }
      if (page.isSetData_page_header_v2() && page.getData_page_header_v2().getNum_values() > 0) {
        DataPageHeaderV2 header = page.getData_page_header_v2();
        int repetitions = header.getRepetition_levels_byte_length();
        int definitions = header.getDefinition_levels_byte_length();
        return DataPageV2.uncompressed(
            header.getNum_rows(),
            header.getNum_nulls(),
            header.getNum_values(),
            BytesInput.from(body, 0, repetitions),
            BytesInput.from(body, repetitions, definitions),
            encoding(header.getEncoding()),
            expand(page, repetitions + definitions, header.isIs_compressed() ? codec : Codec.NONE),
            null);
      }
    }
  }

  private PageHeader fetch() {
    try {
      in.seek(offset);
      PageHeader page = Util.readPageHeader(in);
      if (page.getCompressed_page_size() > chunk.getTotal_compressed_size()
          || page.getUncompressed_page_size()
              > Math.max(chunk.getTotal_uncompressed_size(), chunk.getTotal_compressed_size())) {
        throw new IllegalStateException("The page is larger than its chunk.");
      }
      body = new byte[page.getCompressed_page_size()];
      in.readFully(body);
      offset = in.getPos();
      if (page.isSetCrc()) {
        CRC32 checksum = new CRC32();
        checksum.update(body);
        if ((int) checksum.getValue() != page.getCrc()) {
          throw new IllegalStateException("The page's checksum differs.");
        }
      }
      return page;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private BytesInput expand(PageHeader page, int from, Codec compression) {
    int size = page.getUncompressed_page_size() - from;
    return size == 0
        ? BytesInput.from(new byte[0])
        : BytesInput.from(compression.expand(body, from, body.length, size));
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
