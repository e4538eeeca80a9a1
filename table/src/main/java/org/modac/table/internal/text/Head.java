package org.modac.table.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The first records of a file, as one delimiter cuts them. */
final class Head {
  private static final int MOST_RECORDS = 200;

  final char delimiter;
  final Quoting quoting;
  private final List<List<String>> records = new ArrayList<>();
  private final List<Long> ends = new ArrayList<>();
  private final BitSet opensWithQuote = new BitSet();
  private final Map<Integer, Integer> recordsByWidth = new LinkedHashMap<>();
  private final BitSet strayQuotes = new BitSet();
  private boolean hasOpenQuote;
  private boolean endsInQuote;
  private boolean swallowsRows;
  private boolean hasQuotedField;

  /** Cuts the bytes from {@code offset}, keeping the records that end by {@code limit}. */
  Head(byte[] bytes, int offset, long limit, char delimiter, Quoting quoting, Storage storage)
      throws IOException {
    this.quoting = quoting;
    this.delimiter = delimiter;
    RecordScanner scanner =
        new RecordScanner(
            new ByteArrayInputStream(bytes, offset, bytes.length - offset),
            offset,
            delimiter,
            quoting,
            '.',
            new int[0]);
    while (records.size() < MOST_RECORDS) {
      RecordScanner.Result result = scanner.next(Long.MAX_VALUE, new double[0]);
      boolean usable =
          result == RecordScanner.Result.RECORD || result == RecordScanner.Result.STRAY_QUOTE;
      if (!usable || scanner.offset() > limit || scanner.fieldCount() > RecordScanner.MAX_FIELDS) {
        boolean open = result == RecordScanner.Result.OPEN_QUOTE;
        endsInQuote = open && scanner.offset() > limit;
        hasOpenQuote = open && !endsInQuote;
        break;
      }
      List<String> fields = scanner.texts(storage);
      strayQuotes.set(records.size(), result == RecordScanner.Result.STRAY_QUOTE);
      swallowsRows |= scanner.swallowedRows(fields.size()) > 0;
      hasQuotedField =
          hasQuotedField || IntStream.range(0, fields.size()).anyMatch(scanner::isQuoted);
      opensWithQuote.set(records.size(), scanner.isQuoted(0));
      records.add(fields);
      ends.add(scanner.offset());
      if (result == RecordScanner.Result.RECORD) {
        recordsByWidth.merge(fields.size(), 1, Integer::sum);
      }
    }
  }

  /** Returns how many records below the titles have a misplaced quote or the wrong width. */
  int faults() {
    int width = width();
    int header = headerIndex();
    long faulty =
        IntStream.range(header, records.size())
            .filter(
                index ->
                    strayQuotes.get(index)
                        || (index > header && records.get(index).size() != width))
            .count();
    // The records after an open quote are unknown, which is worse than any number of bad ones.
    return (int) faulty + (hasOpenQuote ? MOST_RECORDS : 0);
  }

  /** Tells whether a quoted field runs on beyond the head. */
  boolean endsInQuote() {
    return endsInQuote;
  }

  /** Tells whether a quoted field takes in lines that look like rows. */
  boolean swallowsRows() {
    return swallowsRows;
  }

  boolean hasQuotedField() {
    return hasQuotedField;
  }

  List<List<String>> records() {
    return records;
  }

  /** Returns the offset just after a record. */
  long end(int record) {
    return ends.get(record);
  }

  /** Returns the commonest number of fields; of equally common ones, the largest. */
  int width() {
    return recordsByWidth.keySet().stream()
        .max(Comparator.comparingInt(this::count).thenComparingInt(width -> width))
        .orElse(1);
  }

  /** Returns how many well-formed records have a number of fields. */
  int count(int width) {
    return recordsByWidth.getOrDefault(width, 0);
  }

  /** Returns the index of the header: the first record that is not a title or a comment. */
  int headerIndex() {
    int width = width();
    for (int index = 0; index < records.size() && width > 1; index++) {
      List<String> fields = records.get(index);
      long filledAfterFirst = fields.stream().skip(1).filter(field -> !field.isEmpty()).count();
      boolean title =
          filledAfterFirst == 0
              || 2 * fields.size() <= width
              || (fields.get(0).startsWith("#") && fields.size() != width);
      if (!title) {
        return index;
      }
    }
    return 0;
  }

  /** Tells whether the rows begin with a quoted name that the header omits, as R writes them. */
  boolean hasRowNames(int header) {
    int rows = records.size() - header - 1;
    List<List<String>> body = records.subList(header + 1, records.size());
    return rows > 0
        && count(records.get(header).size() + 1) == rows
        && opensWithQuote.nextClearBit(header) >= records.size()
        && body.stream().map(row -> row.get(0)).distinct().count() == rows
        && body.stream().anyMatch(row -> !row.get(row.size() - 1).isEmpty());
  }
}
