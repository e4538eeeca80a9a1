package org.modac.table.internal.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.SchemaElement;
import org.modac.table.internal.typed.Vector;

/** Fills a vector with the values of one column of a row group, batch after batch. */
final class ChunkReader {
  private final SchemaElement element;
  private final boolean optional;
  private final Pages pages;
  private final Vector vector;
  private Vector dictionary;
  private int rowsLeft;

  /** A bit for each row of the page, which is 0 for null; null if the column is required. */
  private Runs levels;

  private Encoding encoding;
  private ByteBuffer data;
  private int pageRows;

  /** Null until the page's first value: a page of nulls may store nothing at all. */
  private Values values;

  private Values previous;

  ChunkReader(SchemaElement element, Pages pages, Vector vector) {
    this.element = element;
    this.pages = pages;
    this.vector = vector;
    optional = element.getRepetition_type() == FieldRepetitionType.OPTIONAL;
  }

  /** Returns how many rows the next batch may have. It stays in one page, and so one encoding. */
  int available() {
    while (rowsLeft <= 0) {
      PageHeader page = pages.next();
      if (page.isSetDictionary_page_header()) {
        readDictionary(page);
      } else if (page.isSetData_page_header()) {
        enter(page.getData_page_header());
      } else if (page.isSetData_page_header_v2()) {
        enter(page.getData_page_header_v2());
      }
    }
    return rowsLeft;
  }

  private void readDictionary(PageHeader page) {
    int entries = page.getDictionary_page_header().getNum_values();
    if (entries > page.getUncompressed_page_size()) {
      throw new IllegalStateException("The dictionary cannot hold its values.");
    }
    dictionary = new Vector(entries);
    Values.of(element, Encoding.PLAIN, pages.expand(0, true), entries).read(dictionary, entries);
  }

  private void enter(DataPageHeader header) {
    int rows = header.getNum_values();
    ByteBuffer page = pages.expand(0, true).order(ByteOrder.LITTLE_ENDIAN);
    if (optional && rows > 0) {
      levels =
          new Runs(
              header.getDefinition_level_encoding() == Encoding.BIT_PACKED
                  ? asPackedRun(page, rows)
                  : take(page, page.getInt()),
              1);
    }
    begin(rows, header.getEncoding(), page);
  }

  private void enter(DataPageHeaderV2 header) {
    int from = header.getRepetition_levels_byte_length();
    int length = header.getDefinition_levels_byte_length();
    if (optional) {
      levels = new Runs(pages.copy(from, length), 1);
    }
    begin(
        header.getNum_values(),
        header.getEncoding(),
        pages.expand(from + length, header.isIs_compressed()));
  }

  private void begin(int rows, Encoding pageEncoding, ByteBuffer pageData) {
    rowsLeft = rows;
    pageRows = rows;
    encoding = pageEncoding;
    data = pageData;
    values = null;
  }

  private static ByteBuffer take(ByteBuffer page, int length) {
    ByteBuffer part = page.slice().limit(length);
    page.position(page.position() + length);
    return part;
  }

  /** The oldest writers store the bits highest first. Each byte becomes a run of eight. */
  private static ByteBuffer asPackedRun(ByteBuffer page, int rows) {
    ByteBuffer stored = take(page, (rows - 1) / Byte.SIZE + 1);
    ByteBuffer runs = ByteBuffer.allocate(2 * stored.remaining());
    byte onePackedGroup = 3;
    while (stored.hasRemaining()) {
      runs.put(onePackedGroup)
          .put((byte) (Integer.reverse(stored.get()) >>> (Integer.SIZE - Byte.SIZE)));
    }
    return runs.flip();
  }

  /** Reads at most {@link #available} rows. */
  void read(int rows) {
    int present = readLevels(rows);
    if (present > 0) {
      if (values == null) {
        values = openValues();
      }
      values.read(vector, present);
      vector.spread(present, rows);
    }
    rowsLeft -= rows;
  }

  private int readLevels(int rows) {
    if (!optional || levels.skipRepeats(1, rows)) {
      vector.setNoneMissing();
      return rows;
    }
    levels.read(vector.bits, rows);
    int present = 0;
    for (int row = 0; row < rows; row++) {
      vector.missing[row] = vector.bits[row] == 0;
      present += vector.missing[row] ? 0 : 1;
    }
    return present;
  }

  private Values openValues() {
    if (encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY) {
      if (dictionary == null) {
        throw new IllegalStateException("The chunk has no dictionary.");
      }
      vector.setDictionary(dictionary);
      Runs entries = new Runs(data, data.get());
      return (target, count) -> entries.read(target.bits, count);
    }
    vector.setDictionary(null);
    Values opened = Values.of(element, encoding, data, pageRows);
    if (opened instanceof LibraryValues && previous instanceof LibraryValues) {
      ((LibraryValues) opened).follow((LibraryValues) previous);
    }
    previous = opened;
    return opened;
  }
}
