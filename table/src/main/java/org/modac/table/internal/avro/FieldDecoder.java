package org.modac.table.internal.avro;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.avro.Schema;
import org.modac.table.internal.typed.Vector;

/** Reads one field of record after record. What its schema says is looked up only once. */
final class FieldDecoder {
  private final boolean isUnion;
  private final Schema[] branches;
  private final Schema.Type[] types;

  /** For each branch, the symbols if it is an enumeration. */
  private final byte[][][] symbols;

  private final Vector vector;
  private final boolean isUsed;

  /** Takes the vector to fill, or null if the field is only to be passed over. */
  FieldDecoder(Schema schema, Vector vector) {
    isUnion = schema.isUnion();
    branches = (isUnion ? schema.getTypes() : List.of(schema)).toArray(new Schema[0]);
    types = new Schema.Type[branches.length];
    symbols = new byte[branches.length][][];
    for (int branch = 0; branch < branches.length; branch++) {
      types[branch] = branches[branch].getType();
      if (types[branch] == Schema.Type.ENUM) {
        symbols[branch] =
            branches[branch].getEnumSymbols().stream()
                .map(symbol -> symbol.getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
      }
    }
    isUsed = vector != null;
    this.vector = isUsed ? vector : new Vector(1);
  }

  void read(BlockCursor in, int batchRow) {
    int row = isUsed ? batchRow : 0;
    int branch = isUnion ? in.readInt() : 0;
    vector.missing[row] = types[branch] == Schema.Type.NULL;
    switch (types[branch]) {
      case NULL:
        break;
      case BOOLEAN:
        vector.bits[row] = in.readBoolean() ? 1 : 0;
        break;
      case INT:
      case LONG:
        vector.bits[row] = in.readLong();
        break;
      case FLOAT:
        vector.setReal(row, in.readFloat());
        break;
      case DOUBLE:
        vector.setReal(row, in.readDouble());
        break;
      case ENUM:
        vector.setBytes(row, symbols[branch][in.readInt()]);
        break;
      case FIXED:
        readBytes(in, branches[branch].getFixedSize(), row);
        break;
      case STRING:
      case BYTES:
        readBytes(in, in.readInt(), row);
        break;
      default:
        in.skip(branches[branch]);
    }
  }

  private void readBytes(BlockCursor in, int length, int row) {
    vector.setBytes(row, in.bytes, in.pass(length), length);
  }
}
