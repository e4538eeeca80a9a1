package org.modac.table.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a stream into records and fields, and parses plain decimals as it goes.
 *
 * <p>Both CR and LF end a record, so CRLF leaves an empty one, and empty records are skipped. A
 * quote opens a quoted field only at the field's start. The inner loops test no bounds: a line feed
 * and a quote are stored after the last byte as sentinels, and a record that reaches them is
 * scanned again once the buffer is refilled.
 */
final class RecordScanner {
  static final int MAX_RECORD_BYTES = 1 << 24;
  static final int MAX_FIELDS = 1 << 20;

  /** Larger than the file system's own buffer, so that reads bypass it and save a copy. */
  private static final int BUFFER_BYTES = 1 << 17;

  private static final int GUARDS = 2 + PlainDecimals.LOOK_AHEAD;

  /** What a call of {@link #next} found. */
  enum Result {
    RECORD,
    END,
    /** A record with text after a closing quote. */
    STRAY_QUOTE,
    /** A quote that takes in line breaks and does not close properly: rows may be lost in it. */
    OPEN_QUOTE,
    TOO_LONG
  }

  private final InputStream in;
  private final byte delimiter;
  private final Quoting quoting;
  private final PlainDecimals decimals;
  private final int[] slots;
  private final boolean[] endsField = new boolean[256];
  private byte[] buffer;
  private long bufferOffset;
  private int position;
  private int limit;
  private boolean exhausted;

  private long recordOffset;
  private Result result = Result.END;
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int fieldCount;
  private int parsedCount;
  private boolean keepsEmptyRecords;

  /** Negative if a quoted field of the record holds a byte up to CR, as a line break is. */
  private int quotedControls;

  /**
   * Creates a scanner for a stream that stands at a record's start.
   *
   * @param slots per column, where its number goes, or -1 if it is not to be parsed
   */
  RecordScanner(
      InputStream in, long offset, char delimiter, Quoting quoting, char mark, int[] slots) {
    this.quoting = quoting;
    this.in = in;
    this.delimiter = (byte) delimiter;
    decimals =
        new PlainDecimals(mark == delimiter || mark == 0 ? PlainDecimals.NO_MARK : mark, endsField);
    this.slots = slots;
    bufferOffset = offset;
    // Heads and single lines are scanned for each of thousands of files.
    int size =
        in instanceof ByteArrayInputStream
            ? Math.min(BUFFER_BYTES, ((ByteArrayInputStream) in).available() + 1)
            : BUFFER_BYTES;
    buffer = new byte[size + GUARDS];
    buffer[0] = '\n';
    endsField[delimiter] = true;
    endsField['\n'] = true;
    endsField['\r'] = true;
  }

  /** Reads the next record that is not empty and begins before the offset {@code stop}. */
  Result next(long stop, double[] numbers) throws IOException {
    while (offset() < stop && !(exhausted && position >= limit)) {
      recordOffset = offset();
      int end = skipEmpty(position);
      boolean empty = isLineEnd(buffer[end]);
      if (!empty) {
        end = scanRecord(numbers);
      }
      if (end < limit || exhausted) {
        position = Math.min(end + 1, limit);
        if (!empty) {
          return result;
        }
      } else if (limit - position >= MAX_RECORD_BYTES) {
        return Result.TOO_LONG;
      } else {
        refill();
      }
    }
    return Result.END;
  }

  /** Makes a line of only delimiters count as a record. A blank line is still none. */
  void keepEmptyRecords() {
    keepsEmptyRecords = delimiter != ' ';
  }

  /** Returns the offset at which the next record begins. */
  long offset() {
    return bufferOffset + position;
  }

  long recordOffset() {
    return recordOffset;
  }

  int fieldCount() {
    return fieldCount;
  }

  /** Returns how many numbers the scan parsed. It left NaN in the other slots. */
  int parsedCount() {
    return parsedCount;
  }

  byte[] bytes() {
    return buffer;
  }

  /** Returns where an unparsed field's text begins, without quotes and padding. */
  int start(int column) {
    int start = starts[column];
    while (start < ends[column] && isBlank(buffer[start])) {
      start++;
    }
    return start;
  }

  int end(int column) {
    int end = ends[column];
    while (end > starts[column] && isBlank(buffer[end - 1])) {
      end--;
    }
    return Math.max(end, start(column));
  }

  boolean isQuoted(int column) {
    return quoting != Quoting.NONE && starts[column] > 0 && buffer[starts[column] - 1] == '"';
  }

  String text(int column, Storage storage) {
    int from = start(column);
    int to = end(column);
    String text = storage.decode(buffer, from, to);
    if (!isAscii(from, to)) {
      // macOS stores accents as characters of their own, and web pages pad with no-break spaces.
      text = Normalizer.normalize(text, Normalizer.Form.NFC);
      text = text.indexOf('\u00a0') < 0 ? text : text.replace('\u00a0', ' ').strip();
    }
    // A line break in a label means the same however the file was saved.
    return isQuoted(column) ? quoting.unescape(text).replace("\r\n", "\n") : text;
  }

  /** Returns all fields of a record in which none was parsed. */
  List<String> texts(Storage storage) {
    return IntStream.range(0, fieldCount)
        .mapToObj(column -> text(column, storage))
        .collect(Collectors.toList());
  }

  /** Returns how many lines the record has if they look like rows of their own, and else 0. */
  int swallowedRows(int width) {
    if (quotedControls >= 0) {
      return 0;
    }
    int from = (int) (recordOffset - bufferOffset);
    return SwallowedRows.count(
        new String(buffer, from, position - from, StandardCharsets.ISO_8859_1),
        (char) delimiter,
        width);
  }

  /** Tells whether the record has a backslash before a quote. */
  boolean holdsEscapedQuote() {
    return IntStream.range((int) (recordOffset - bufferOffset), position)
        .anyMatch(at -> buffer[at] == '\\' && buffer[at + 1] == '"');
  }

  private boolean isAscii(int from, int to) {
    int bits = 0;
    for (int at = from; at < to; at++) {
      bits |= buffer[at];
    }
    return bits >= 0;
  }

  private int skipEmpty(int from) {
    int at = from;
    while (buffer[at] == delimiter ? !keepsEmptyRecords : isBlank(buffer[at])) {
      at++;
    }
    return at;
  }

  /** Scans one record and returns the index of its line end. */
  private int scanRecord(double[] numbers) {
    byte[] bytes = buffer;
    result = Result.RECORD;
    quotedControls = 0;
    int at = position;
    int column = 0;
    int parsed = 0;
    while (true) {
      int slot = column < slots.length ? slots[column] : -1;
      int end = slot < 0 ? -1 : decimals.parse(bytes, at, numbers, slot);
      if (end >= 0) {
        parsed++;
      } else {
        end = scanField(bytes, at, Math.min(column, MAX_FIELDS));
      }
      column++;
      at = delimiter == ' ' ? lastSpace(end) : end;
      if (bytes[at] != delimiter) {
        break;
      }
      at++;
    }
    fieldCount = column;
    parsedCount = parsed;
    return at;
  }

  /** A run of spaces is one delimiter, and none at the end of a line. */
  private int lastSpace(int from) {
    int at = from;
    while (buffer[at] == ' ') {
      at++;
    }
    return isLineEnd(buffer[at]) ? at : at - 1;
  }

  /** Notes a field's bounds and returns the index of the delimiter or line end after it. */
  private int scanField(byte[] bytes, int from, int column) {
    if (column >= starts.length) {
      starts = Arrays.copyOf(starts, 2 * column);
      ends = Arrays.copyOf(ends, 2 * column);
    }
    int at = from;
    while (isBlank(bytes[at]) && (bytes[at] != delimiter || delimiter == ' ')) {
      at++;
    }
    if (bytes[at] == '"' && quoting != Quoting.NONE) {
      return scanQuoted(bytes, at + 1, column);
    }
    starts[column] = at;
    while (!endsField[bytes[at] & 0xff]) {
      at++;
    }
    ends[column] = at;
    return at;
  }

  private int scanQuoted(byte[] bytes, int from, int column) {
    int at = from;
    int controls = 0;
    while (true) {
      while (bytes[at] != '"') {
        controls |= (bytes[at++] & 0xff) - ('\r' + 1);
      }
      if (at > limit) {
        result = Result.OPEN_QUOTE;
        return limit;
      }
      if (quoting == Quoting.DOUBLE ? bytes[at + 1] != '"' : !isEscaped(at)) {
        break;
      }
      at += quoting == Quoting.DOUBLE ? 2 : 1;
    }
    quotedControls |= controls;
    starts[column] = from;
    ends[column] = at++;
    while (!endsField[bytes[at] & 0xff]) {
      if (!isBlank(bytes[at++]) && result == Result.RECORD) {
        result = Result.STRAY_QUOTE;
      }
    }
    if (result == Result.STRAY_QUOTE && holdsLineEnd(from, at)) {
      result = Result.OPEN_QUOTE;
    }
    return at;
  }

  /** Tells whether an odd number of backslashes precedes a byte inside quotes. */
  private boolean isEscaped(int at) {
    int first = at;
    while (buffer[first - 1] == '\\') {
      first--;
    }
    return (at - first) % 2 == 1;
  }

  private boolean holdsLineEnd(int from, int to) {
    return IntStream.range(from, to).anyMatch(at -> isLineEnd(buffer[at]));
  }

  private void refill() throws IOException {
    int kept = limit - position;
    byte[] target = kept == buffer.length - GUARDS ? new byte[2 * kept + GUARDS] : buffer;
    System.arraycopy(buffer, position, target, 0, kept);
    buffer = target;
    bufferOffset += position;
    position = 0;
    limit = kept + in.readNBytes(buffer, kept, buffer.length - GUARDS - kept);
    exhausted = limit < buffer.length - GUARDS;
    buffer[limit] = '\n';
    buffer[limit + 1] = '"';
  }

  static boolean isLineEnd(int character) {
    return character == '\n' || character == '\r';
  }

  static boolean isBlank(int character) {
    return character == ' ' || character == '\t';
  }
}
