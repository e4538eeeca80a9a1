package org.modac.table.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.RequiresPreviousReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.modac.table.internal.typed.Vector;

/** Booleans, and values in the rarer encodings, which Parquet's library decodes. */
final class LibraryValues implements Values {
  private final PrimitiveTypeName type;
  private final long intMask;
  private final ValuesReader reader;

  LibraryValues(SchemaElement element, Encoding encoding, ByteBuffer data, int count) {
    type =
        element.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.getType().name());
    intMask = ParquetLayout.intMask(element);
    String name = element.getName();
    PrimitiveType primitive =
        new PrimitiveType(Repetition.REQUIRED, type, element.getType_length(), name);
    reader =
        org.apache.parquet.column.Encoding.valueOf(encoding.name())
            .getValuesReader(
                new ColumnDescriptor(new String[] {name}, primitive, 0, 0), ValuesType.VALUES);
    try {
      reader.initFromPage(count, ByteBufferInputStream.wrap(data.slice()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writers before 1.8 let a page's first string share a prefix with the page before. */
  void follow(LibraryValues previous) {
    if (reader instanceof RequiresPreviousReader
        && previous.reader instanceof RequiresPreviousReader) {
      ((RequiresPreviousReader) reader).setPreviousReader(previous.reader);
    }
  }

  @Override
  public void read(Vector vector, int count) {
    for (int row = 0; row < count; row++) {
      switch (type) {
        case DOUBLE:
          vector.setReal(row, reader.readDouble());
          break;
        case FLOAT:
          vector.setReal(row, reader.readFloat());
          break;
        case INT32:
          vector.bits[row] = reader.readInteger() & intMask;
          break;
        case INT64:
          vector.bits[row] = reader.readLong();
          break;
        case BOOLEAN:
          vector.bits[row] = reader.readBoolean() ? 1 : 0;
          break;
        default:
          vector.setBytes(row, reader.readBytes().getBytes());
      }
    }
  }
}
