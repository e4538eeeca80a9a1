package org.modac.table.internal.parquet;

import java.nio.ByteOrder;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.modac.table.internal.typed.Cell;

/** Fills a cell with the values of one column of a row group, one after another. */
final class ChunkReader {
  /** The library asks for a converter, but values are pulled and never pushed to it. */
  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

  private final Cell cell;
  private final PrimitiveTypeName type;
  private final long intMask;
  private final int presentLevel;
  private final ColumnReader values;

  ChunkReader(SchemaElement element, Pages pages, Cell cell) {
    this.cell = cell;
    type =
        element.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.getType().name());
    intMask = ParquetLayout.isUnsigned(element) ? 0xffffffffL : -1L;
    presentLevel = element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
    PrimitiveType primitive =
        new PrimitiveType(
            presentLevel == 1 ? Repetition.OPTIONAL : Repetition.REQUIRED,
            type,
            element.getType_length(),
            element.getName());
    values =
        new ColumnReaderImpl(
            new ColumnDescriptor(new String[] {element.getName()}, primitive, 0, presentLevel),
            pages,
            UNUSED,
            null);
  }

  void next() {
    if (values.getCurrentDefinitionLevel() < presentLevel) {
      cell.setMissing();
    } else {
      read();
    }
    values.consume();
  }

  private void read() {
    switch (type) {
      case DOUBLE:
        cell.setReal(values.getDouble());
        break;
      case FLOAT:
        cell.setReal(values.getFloat());
        break;
      case INT32:
        cell.setWhole(values.getInteger() & intMask);
        break;
      case INT64:
        cell.setWhole(values.getLong());
        break;
      case BOOLEAN:
        cell.setWhole(values.getBoolean() ? 1 : 0);
        break;
      default:
        cell.setBytes(values.getBinary().toByteBuffer().order(ByteOrder.BIG_ENDIAN));
    }
  }
}
