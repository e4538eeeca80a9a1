package org.modac.table.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** The form of one file of delimited text. */
final class Dialect implements Layout {
  private static final long serialVersionUID = 1L;

  final Storage storage;
  final char delimiter;
  final NumberStyle style;

  /** The offset in the text just after the header. */
  final long dataOffset;

  // Arrays, so that files with equal names share one copy in a serialised split.
  private final String[] columns;
  private final String[] missing;
  private final String[] remarks;

  Dialect(
      Storage storage,
      char delimiter,
      NumberStyle style,
      long dataOffset,
      String[] columns,
      String[] missing,
      String[] remarks) {
    this.storage = storage;
    this.delimiter = delimiter;
    this.style = style;
    this.dataOffset = dataOffset;
    this.columns = columns;
    this.missing = missing;
    this.remarks = remarks;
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
