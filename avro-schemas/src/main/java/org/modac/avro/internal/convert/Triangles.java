package org.modac.avro.internal.convert;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.BitSet;
import org.modac.avro.internal.records.TriangleRecord;
import org.modac.solver.internal.linalg.Symmetric;

/** Packs symmetric matrices. Indicator columns make most entries of a wide one zero. */
final class Triangles {
  private Triangles() {}

  static TriangleRecord toRecord(double[][] matrix) {
    BitSet present = new BitSet();
    int entry = 0;
    for (double[] row : matrix) {
      for (double value : row) {
        if (value != 0) {
          present.set(entry);
        }
        entry++;
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * present.cardinality());
    DoubleBuffer values = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    for (double[] row : matrix) {
      for (double value : row) {
        if (value != 0) {
          values.put(value);
        }
      }
    }
    return new TriangleRecord(ByteBuffer.wrap(present.toByteArray()), bytes);
  }

  static double[][] fromRecord(TriangleRecord record, int size) {
    BitSet present = BitSet.valueOf(record.getPresent());
    DoubleBuffer values =
        record.getValues().duplicate().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    if (values.remaining() != present.cardinality()
        || present.length() > (long) size * (size + 1) / 2) {
      throw new IllegalArgumentException(
          "a matrix does not have the size that its columns give it");
    }
    double[][] matrix = Symmetric.zero(size);
    int entry = 0;
    for (double[] row : matrix) {
      for (int j = 0; j < row.length; j++) {
        row[j] = present.get(entry++) ? values.get() : 0;
      }
    }
    return matrix;
  }
}
