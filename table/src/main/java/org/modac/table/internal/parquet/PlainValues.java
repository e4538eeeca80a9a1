package org.modac.table.internal.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.modac.table.internal.typed.Vector;

/** Values that stand one after another, little-endian. */
final class PlainValues implements Values {
  private static final int INT96_BYTES = 12;

  private final Type type;
  private final int fixedBytes;
  private final long intMask;
  private final ByteBuffer data;

  PlainValues(SchemaElement element, ByteBuffer data) {
    type = element.getType();
    fixedBytes = type == Type.INT96 ? INT96_BYTES : element.getType_length();
    intMask = ParquetLayout.intMask(element);
    this.data = data.order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void read(Vector vector, int count) {
    switch (type) {
      case DOUBLE:
      case INT64:
        data.asLongBuffer().get(vector.bits, 0, count);
        data.position(data.position() + count * Long.BYTES);
        break;
      case INT32:
        for (int row = 0; row < count; row++) {
          vector.bits[row] = data.getInt() & intMask;
        }
        break;
      case FLOAT:
        for (int row = 0; row < count; row++) {
          vector.setReal(row, data.getFloat());
        }
        break;
      default:
        for (int row = 0; row < count; row++) {
          int length = type == Type.BYTE_ARRAY ? data.getInt() : fixedBytes;
          vector.setBytes(row, data.array(), data.arrayOffset() + data.position(), length);
          data.position(data.position() + length);
        }
    }
  }
}
