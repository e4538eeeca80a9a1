package org.modac.table.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.modac.table.internal.rows.Finding;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** The form of one file of delimited text. */
final class Dialect implements Layout {
  private static final long serialVersionUID = 1L;

  final Storage storage;
  final char delimiter;
  final Quoting quoting;

  /** Whether the user named the quoting, so that the rows need not bear it out. */
  final boolean isQuotingGiven;

  final NumberStyle style;

  /** The offset in the text just after the header. */
  final long dataOffset;

  /** The offset at which rows of totals begin; the largest long if there are none. */
  final long dataEnd;

  /** Whether the end of the file has been searched for totals. */
  final boolean isEndKnown;

  private final EnumMap<Finding, Long> counts = new EnumMap<>(Finding.class);

  // Arrays, so that files with equal names share one copy in a serialised split.
  private final String[] columns;
  private final String[] missing;
  private final String[] remarks;

  Dialect(
      Storage storage,
      Head head,
      boolean isQuotingGiven,
      NumberStyle style,
      long dataOffset,
      String[] columns,
      String[] missing,
      String[] remarks) {
    this.storage = storage;
    delimiter = head.delimiter;
    quoting = head.quoting;
    this.isQuotingGiven = isQuotingGiven;
    this.style = style;
    this.dataOffset = dataOffset;
    this.columns = columns;
    this.missing = missing;
    this.remarks = remarks;
    dataEnd = Long.MAX_VALUE;
    isEndKnown = false;
  }

  private Dialect(Dialect other, long dataEnd, boolean isEndKnown) {
    storage = other.storage;
    delimiter = other.delimiter;
    quoting = other.quoting;
    isQuotingGiven = other.isQuotingGiven;
    style = other.style;
    dataOffset = other.dataOffset;
    columns = other.columns;
    missing = other.missing;
    remarks = other.remarks;
    counts.putAll(other.counts);
    this.dataEnd = dataEnd;
    this.isEndKnown = isEndKnown;
  }

  Dialect endingAt(long offset) {
    return new Dialect(this, offset, true);
  }

  Dialect noting(Finding finding, long count) {
    Dialect noted = new Dialect(this, dataEnd, isEndKnown);
    noted.counts.put(finding, count);
    return noted;
  }

  @Override
  public long count(Finding finding) {
    return counts.getOrDefault(finding, 0L);
  }

  List<String> missing() {
    return List.of(missing);
  }

  @Override
  public List<String> columns() {
    return Collections.unmodifiableList(Arrays.asList(columns));
  }

  @Override
  public boolean isSplittable() {
    return storage.isSeekable();
  }

  @Override
  public List<String> remarks() {
    return List.of(remarks);
  }

  @Override
  public Rows open(Configuration configuration, Piece piece, Selection selection)
      throws IOException {
    return new TextRows(configuration, piece, this, selection);
  }
}
