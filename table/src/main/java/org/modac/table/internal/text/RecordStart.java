package org.modac.table.internal.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * The first record start at or after an offset, as far as the bytes ahead can tell.
 *
 * <p>The next line break ends a record unless it lies in a quoted field. If it does, the first run
 * of an odd number of quotes after it closes that field, and so is followed by a delimiter or a
 * line end. Where there is no such run, or other text follows it, the start is certain.
 */
final class RecordStart {
  private final InputStream in;
  private final char delimiter;
  private final Quoting quoting;
  private boolean escaping;
  private long offset;
  private int current;
  private boolean atFieldStart = true;

  private long start;
  private boolean certain;

  private RecordStart(InputStream in, long offset, Dialect dialect) {
    this.in = new BufferedInputStream(in);
    this.offset = offset - 1;
    delimiter = dialect.delimiter;
    quoting = dialect.quoting;
  }

  /** Looks for quotes in the {@code window} bytes after the first line break. Moves the stream. */
  static RecordStart find(FSDataInputStream in, long offset, Dialect dialect, int window)
      throws IOException {
    in.seek(offset - 1);
    RecordStart search = new RecordStart(in, offset - 1, dialect);
    search.run(window);
    return search;
  }

  long offset() {
    return start;
  }

  boolean isCertain() {
    return certain;
  }

  private void run(int window) throws IOException {
    advance();
    passLine();
    start = offset;
    if (quoting == Quoting.NONE) {
      certain = true;
      return;
    }
    long stop = start + window;
    if (!passOddRun(stop)) {
      certain = current < 0 || window >= RecordScanner.MAX_RECORD_BYTES;
      return;
    }
    boolean mayOpen = atFieldStart;
    certain = !atFieldEnd();
    if (certain) {
      return;
    }
    long afterQuote = offset;
    // A quote between two delimiters may open or close a field. It opens one if the next quote can
    // only close.
    if (mayOpen) {
      atFieldStart = false;
      long recordEnd = endOfRecordOrOpening(stop);
      start = recordEnd < 0 ? start : Math.max(afterQuote, recordEnd);
    } else {
      passRecord();
      start = offset;
    }
  }

  /** Returns -1 if the next odd run closes a field before the line ends, else the line's end. */
  private long endOfRecordOrOpening(long stop) throws IOException {
    in.mark(Integer.MAX_VALUE);
    long markedOffset = offset;
    int marked = current;
    boolean wasEscaping = escaping;
    if (passOddRun(stop) && !atFieldStart && atFieldEnd()) {
      return -1;
    }
    in.reset();
    in.mark(0);
    offset = markedOffset;
    current = marked;
    escaping = wasEscaping;
    passRecord();
    return offset;
  }

  private void passLine() throws IOException {
    while (current >= 0 && !RecordScanner.isLineEnd(current)) {
      advance();
    }
    advance();
  }

  /** Passes the rest of a record, from outside quotes. */
  private void passRecord() throws IOException {
    boolean quoted = false;
    while (current >= 0 && (quoted || !RecordScanner.isLineEnd(current))) {
      quoted ^= current == '"';
      advance();
    }
    advance();
  }

  private boolean passOddRun(long stop) throws IOException {
    while (current >= 0 && offset < stop) {
      if (current == '"') {
        boolean odd = false;
        while (current == '"') {
          odd = !odd;
          advance();
        }
        if (odd) {
          return true;
        }
        atFieldStart = false;
      } else {
        atFieldStart = isSeparator() || (atFieldStart && RecordScanner.isBlank(current));
        advance();
      }
    }
    return false;
  }

  private boolean atFieldEnd() throws IOException {
    while (current != delimiter && RecordScanner.isBlank(current)) {
      advance();
    }
    return current < 0 || isSeparator();
  }

  private boolean isSeparator() {
    return current == delimiter || RecordScanner.isLineEnd(current);
  }

  private void advance() throws IOException {
    if (current >= 0) {
      current = in.read();
      offset++;
      // An escaped quote or backslash counts as a letter.
      current = escaping && (current == '"' || current == '\\') ? 'x' : current;
      escaping = quoting == Quoting.BACKSLASH && current == '\\';
    }
  }
}
