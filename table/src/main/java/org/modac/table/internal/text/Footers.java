package org.modac.table.internal.text;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.table.internal.rows.Finding;

/** Looks at the ends of an input's files before the job, so that all splits agree on them. */
final class Footers {
  /** The stored bytes of one input that are decoded only to see the ends of their files. */
  private static final long MOST_DECODED = 1 << 22;

  /** A few stored bytes can hold any amount of text. */
  private static final long MOST_TEXT = 1 << 26;

  private long decoded;

  /**
   * Returns the dialect with the end of its data settled, unless the end is too costly to reach.
   *
   * @param whole whether the head is all of the text
   */
  Dialect settle(
      Configuration configuration, Path path, Dialect dialect, byte[] head, boolean whole)
      throws IOException {
    Optional<Totals> found =
        whole
            ? Optional.of(new Totals(dialect, head, head.length))
            : readEnd(configuration, path, dialect);
    if (found.isEmpty()) {
      return dialect;
    }
    Totals totals = found.get();
    switch (totals.judge(configuration, path, head)) {
      case TOTALS:
        return dialect.endingAt(totals.offset()).noting(Finding.TOTALS, totals.rows());
      case DOUBTFUL:
        return dialect.endingAt(Long.MAX_VALUE).noting(Finding.DOUBTFUL_TOTALS, totals.rows());
      default:
        return dialect.endingAt(Long.MAX_VALUE);
    }
  }

  private Optional<Totals> readEnd(Configuration configuration, Path path, Dialect dialect)
      throws IOException {
    FileSystem system = path.getFileSystem(configuration);
    long length = system.getFileStatus(path).getLen();
    int size = Totals.tailBytes(dialect);
    if (dialect.isSplittable()) {
      try (FSDataInputStream in = system.open(path)) {
        byte[] tail = new byte[(int) Math.min(size, length)];
        in.readFully(length - tail.length, tail);
        return Optional.of(new Totals(dialect, tail, length));
      }
    }
    if (decoded + length > MOST_DECODED) {
      return Optional.empty();
    }
    decoded += length;
    try (Tail tail = new Tail(dialect.storage.open(configuration, path), size)) {
      byte[] chunk = new byte[1 << 16];
      while (tail.read(chunk) >= 0) {
        if (tail.length() > MOST_TEXT) {
          decoded = MOST_DECODED;
          return Optional.empty();
        }
      }
      return Optional.of(new Totals(dialect, tail.bytes(), tail.length()));
    }
  }
}
