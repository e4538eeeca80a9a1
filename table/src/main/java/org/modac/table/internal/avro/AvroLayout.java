package org.modac.table.internal.avro;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.hadoop.fs.FSDataInputStream;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Column;
import org.modac.table.internal.typed.Column.Kind;
import org.modac.table.internal.typed.Records;
import org.modac.table.internal.typed.TypedLayout;
import org.modac.table.internal.typed.Vector;

/** The columns of an Avro container file: the fields of its record. */
public final class AvroLayout extends TypedLayout {
  static final String FORMAT = "Avro";
  private static final long serialVersionUID = 1L;
  private static final Map<String, Integer> TIMESTAMP_DIGITS =
      Map.of("timestamp-millis", 3, "timestamp-micros", 6, "timestamp-nanos", 9);

  private AvroLayout(List<Column> columns, Markers markers) throws IOException {
    super(FORMAT, columns, markers);
  }

  /** Reads a file's header. */
  public static Layout read(FSDataInputStream in, Markers markers) throws IOException {
    try {
      Schema schema = new Container(in).schema();
      List<Schema.Field> fields =
          schema.getType() == Schema.Type.RECORD ? schema.getFields() : List.of();
      return new AvroLayout(
          fields.stream()
              .map(field -> column(field.name(), field.schema()))
              .collect(Collectors.toList()),
          markers);
    } catch (EOFException | RuntimeException e) {
      throw damaged(FORMAT, e);
    }
  }

  private static Column column(String name, Schema schema) {
    String logical = Objects.toString(schema.getProp("logicalType"), "");
    if (logical.startsWith("time-")
        || logical.equals("duration")
        || logical.equals("big-decimal")) {
      return Column.unreadable(name, "values of the type " + logical);
    }
    switch (schema.getType()) {
      case UNION:
        List<Schema> branches =
            schema.getTypes().stream()
                .filter(branch -> branch.getType() != Schema.Type.NULL)
                .collect(Collectors.toList());
        return branches.size() > 1
            ? Column.unreadable(name, "a union of several types")
            : column(name, branches.isEmpty() ? schema.getTypes().get(0) : branches.get(0));
      case BOOLEAN:
        return Column.of(name, Kind.BOOLEAN);

      case INT:
        return Column.of(name, logical.equals("date") ? Kind.DATE : Kind.DECIMAL);
      case LONG:
        Integer digits = TIMESTAMP_DIGITS.get(logical.replace("local-", ""));
        return digits == null
            ? Column.of(name, Kind.DECIMAL)
            : Column.scaled(name, Kind.TIMESTAMP, digits);
      case FLOAT:
        return Column.of(name, Kind.FLOAT);
      case DOUBLE:
        return Column.of(name, Kind.DOUBLE);
      case BYTES:
      case FIXED:
        if (logical.equals("decimal")) {
          return Column.scaled(
              name,
              Kind.DECIMAL,
              Integer.parseInt(Objects.toString(schema.getObjectProp("scale"), "0")));
        }
        return Column.of(name, logical.equals("uuid") ? Kind.UUID : Kind.STRING);
      case NULL:
      case STRING:
      case ENUM:
        return Column.of(name, Kind.STRING);
      default:
        return Column.unreadable(name, "nested values");
    }
  }

  @Override
  protected Records records(FSDataInputStream in, Piece piece, Vector[] vectors, int batchRows)
      throws IOException {
    return new AvroRecords(new Container(in), piece, vectors, batchRows);
  }
}
