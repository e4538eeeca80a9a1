package org.modac.table.internal.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Column;
import org.modac.table.internal.typed.Column.Kind;
import org.modac.table.internal.typed.Records;
import org.modac.table.internal.typed.TypedLayout;
import org.modac.table.internal.typed.Vector;

/** The columns of a Parquet file: the top level of its schema. */
public final class ParquetLayout extends TypedLayout {
  private static final long serialVersionUID = 1L;
  private static final String FORMAT = "Parquet";

  private ParquetLayout(List<Column> columns, Markers markers) throws IOException {
    super(FORMAT, columns, markers);
  }

  /** Reads a file's footer. */
  public static Layout read(FSDataInputStream in, long fileLength, Markers markers)
      throws IOException {
    try {
      return new ParquetLayout(
          new Footer(in, fileLength)
              .columns.stream().map(ParquetLayout::column).collect(Collectors.toList()),
          markers);
    } catch (EOFException | RuntimeException e) {
      throw damaged(FORMAT, e);
    }
  }

  private static Column column(SchemaElement element) {
    String name = element.getName();
    if (!Footer.isLeaf(element) || element.getRepetition_type() == FieldRepetitionType.REPEATED) {
      return Column.unreadable(name, "nested values");
    }
    if (element.isSetLogicalType()) {
      return logical(element, element.getLogicalType());
    }
    return element.isSetConverted_type()
        ? converted(element, element.getConverted_type())
        : physical(name, element.getType());
  }

  private static Column logical(SchemaElement element, LogicalType type) {
    String name = element.getName();
    if (type.getSetField() == null) {
      return Column.unreadable(name, "values of an unknown type");
    }
    switch (type.getSetField()) {
      case DECIMAL:
        return Column.scaled(name, Kind.DECIMAL, type.getDECIMAL().getScale());
      case DATE:
        return Column.of(name, Kind.DATE);
      case TIMESTAMP:
        org.apache.parquet.format.TimeUnit unit = type.getTIMESTAMP().getUnit();
        return Column.scaled(
            name, Kind.TIMESTAMP, unit.isSetMILLIS() ? 3 : unit.isSetMICROS() ? 6 : 9);
      case INTEGER:
        return Column.of(name, type.getINTEGER().isIsSigned() ? Kind.DECIMAL : Kind.UNSIGNED);
      case UUID:
        return Column.of(name, Kind.UUID);
      case STRING:
      case ENUM:
      case JSON:
        return physical(name, element.getType());
      case UNKNOWN:
        // The type of columns that are always null, and what writers put beside INTERVAL.
        return element.isSetConverted_type()
            ? converted(element, element.getConverted_type())
            : Column.of(name, Kind.STRING);
      default:
        return Column.unreadable(name, "values of the type " + type.getSetField());
    }
  }

  /** The annotations of older writers. */
  private static Column converted(SchemaElement element, ConvertedType type) {
    String name = element.getName();
    switch (type) {
      case DECIMAL:
        return Column.scaled(name, Kind.DECIMAL, element.getScale());
      case DATE:
        return Column.of(name, Kind.DATE);
      case TIMESTAMP_MILLIS:
        return Column.scaled(name, Kind.TIMESTAMP, 3);
      case TIMESTAMP_MICROS:
        return Column.scaled(name, Kind.TIMESTAMP, 6);
      case UINT_8:
      case UINT_16:
      case UINT_32:
      case UINT_64:
        return Column.of(name, Kind.UNSIGNED);
      case INT_8:
      case INT_16:
      case INT_32:
      case INT_64:
      case UTF8:
      case ENUM:
      case JSON:
        return physical(name, element.getType());
      default:
        return Column.unreadable(name, "values of the type " + type);
    }
  }

  private static Column physical(String name, Type type) {
    switch (type) {
      case BOOLEAN:
        return Column.of(name, Kind.BOOLEAN);
      case INT32:
      case INT64:
        return Column.of(name, Kind.DECIMAL);
      case INT96:
        return Column.of(name, Kind.TIMESTAMP);
      case FLOAT:
        return Column.of(name, Kind.FLOAT);
      case DOUBLE:
        return Column.of(name, Kind.DOUBLE);
      default:
        return Column.of(name, Kind.STRING);
    }
  }

  /** Returns the bits to keep of a 32-bit value that has been widened with its sign. */
  static long intMask(SchemaElement element) {
    return column(element).kind() == Kind.UNSIGNED ? 0xffffffffL : -1L;
  }

  @Override
  protected Records records(FSDataInputStream in, Piece piece, Vector[] vectors, int batchRows)
      throws IOException {
    return new ParquetRecords(in, piece, vectors, batchRows);
  }
}
