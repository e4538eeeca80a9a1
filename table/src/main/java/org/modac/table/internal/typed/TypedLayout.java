package org.modac.table.internal.typed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** A file that declares its columns' types. Equal layouts read their files alike. */
public abstract class TypedLayout implements Layout {
  private static final long serialVersionUID = 1L;

  final String format;
  final Column[] columns;
  final Markers markers;

  protected TypedLayout(String format, List<Column> columns, Markers markers) throws IOException {
    if (columns.isEmpty()) {
      throw new IOException("its " + format + " schema has no columns");
    }
    this.format = format;
    this.columns = columns.toArray(new Column[0]);
    this.markers = markers;
  }

  /** Opens a piece's records. There is a vector for each column, null for those not to be read. */
  protected abstract Records records(
      FSDataInputStream in, Piece piece, Vector[] vectors, int batchRows) throws IOException;

  /** Returns the exception for bytes that break a format's rules. */
  public static IOException damaged(String format, Exception cause) {
    return new IOException("its " + format + " data is damaged or cut short", cause);
  }

  @Override
  public final List<String> columns() {
    return Stream.of(columns).map(column -> column.name).collect(Collectors.toList());
  }

  @Override
  public final Optional<Catalog.Type> declaredType(int position) {
    return Optional.ofNullable(columns[position].kind.type);
  }

  @Override
  public final Optional<String> obstacle(int position) {
    return Optional.of(columns[position].obstacle).filter(text -> !text.isEmpty());
  }

  @Override
  public final boolean hasSchema() {
    return true;
  }

  @Override
  public final boolean isSplittable() {
    return true;
  }

  @Override
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>(List.of(format));
    List<String> ignored =
        Stream.of(columns)
            .filter(column -> column.kind == Column.Kind.UNREADABLE)
            .map(column -> column.name)
            .collect(Collectors.toList());
    if (!ignored.isEmpty()) {
      String count = ignored.size() == 1 ? "1 column" : ignored.size() + " columns";
      remarks.add(count + " that cannot be used (" + String.join(", ", ignored) + ")");
    }
    return remarks;
  }

  @Override
  public final Rows open(Configuration configuration, Piece piece, Selection selection)
      throws IOException {
    return new TypedRows(configuration, piece, this, selection);
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof TypedLayout
        && format.equals(((TypedLayout) other).format)
        && Arrays.equals(columns, ((TypedLayout) other).columns);
  }

  @Override
  public final int hashCode() {
    return Arrays.hashCode(columns);
  }
}
