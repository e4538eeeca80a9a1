package org.modac.table.internal.typed;

import java.io.Serializable;
import java.util.Objects;
import org.modac.table.internal.rows.Catalog;

/** A column whose type its file declares. */
public final class Column implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What the values in a {@link Vector} mean. */
  public enum Kind {
    BOOLEAN(Catalog.Type.TEXT),
    /** A whole number, or big-endian two's complement bytes, times 10^-scale. */
    DECIMAL(Catalog.Type.NUMBER),
    UNSIGNED(Catalog.Type.NUMBER),
    FLOAT(Catalog.Type.NUMBER),
    DOUBLE(Catalog.Type.NUMBER),
    /** Days since 1970. */
    DATE(Catalog.Type.DATE),
    /** Units of 10^-scale seconds since 1970, or the 12 bytes of Parquet's INT96. */
    TIMESTAMP(Catalog.Type.TIMESTAMP),
    UUID(Catalog.Type.TEXT),
    /** Typed by its values, like a column of delimited text. */
    STRING(null),
    UNREADABLE(null);

    final Catalog.Type type;

    Kind(Catalog.Type type) {
      this.type = type;
    }
  }

  final String name;
  final Kind kind;
  final int scale;

  /** What an unreadable column holds; else empty. */
  final String obstacle;

  private Column(String name, Kind kind, int scale, String obstacle) {
    this.name = name;
    this.kind = kind;
    this.scale = scale;
    this.obstacle = obstacle;
  }

  public static Column of(String name, Kind kind) {
    return scaled(name, kind, 0);
  }

  public static Column scaled(String name, Kind kind, int scale) {
    return new Column(name, kind, scale, "");
  }

  /** Returns a column that is refused if used; {@code content} completes "it holds". */
  public static Column unreadable(String name, String content) {
    return new Column(name, Kind.UNREADABLE, 0, content);
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Column)) {
      return false;
    }
    Column column = (Column) other;
    return name.equals(column.name)
        && kind == column.kind
        && scale == column.scale
        && obstacle.equals(column.obstacle);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, kind, scale, obstacle);
  }
}
