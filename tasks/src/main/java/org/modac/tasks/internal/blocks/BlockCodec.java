package org.modac.tasks.internal.blocks;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.io.Text;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.Visits;
import org.modac.solver.internal.design.Column;

/** The binary form of a block. A reader reuses the dense rows of the block before. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated on the heap, whole.
final class BlockCodec {
  private static final int BUFFER_BYTES = 1 << 17;

  private double[][] dense = new double[0][];

  static void write(Block block, DataOutput out) throws IOException {
    int size = block.size;
    out.writeInt(size);
    writeColumns(block.denseColumns, out);
    int width = block.denseColumns.size();
    ByteBuffer buffer = buffer(width);
    int perBuffer = buffer.capacity() / (Double.BYTES * width);
    double[] flat = new double[perBuffer * width];
    for (int first = 0; first < size; first += perBuffer) {
      int rows = Math.min(size - first, perBuffer);
      for (int i = 0; i < rows; i++) {
        System.arraycopy(block.dense[first + i], 0, flat, i * width, width);
      }
      buffer.asDoubleBuffer().put(flat, 0, rows * width);
      out.write(buffer.array(), 0, Double.BYTES * rows * width);
    }
    out.writeInt(block.coded.size());
    for (CodedTerm term : block.coded) {
      writeColumns(term.columns, out);
      writeCodes(term.codes, size, out);
      writeValues(term.values, size, out);
    }
    Outcomes outcomes = block.outcomes;
    out.writeByte(outcomes.arrays().size());
    for (double[] values : outcomes.arrays()) {
      writeValues(values, size, out);
    }
    writeLabels(outcomes.baselines, size, out);
    writeLabels(block.strata, size, out);
    writeLabels(outcomes.visits == null ? null : outcomes.visits.subjects, size, out);
    writeValues(outcomes.visits == null ? null : outcomes.visits.times, size, out);
  }

  Block read(DataInput in) throws IOException {
    int size = in.readInt();
    List<Column> columns = readColumns(in);
    int width = columns.size();
    dense = Arrays.copyOf(dense, Math.max(size, dense.length));
    ByteBuffer buffer = buffer(width);
    int perBuffer = buffer.capacity() / (Double.BYTES * width);
    double[] flat = new double[perBuffer * width];
    for (int first = 0; first < size; first += perBuffer) {
      int last = Math.min(size, first + perBuffer);
      in.readFully(buffer.array(), 0, Double.BYTES * width * (last - first));
      buffer.asDoubleBuffer().get(flat, 0, width * (last - first));
      for (int i = first; i < last; i++) {
        dense[i] = dense[i] == null ? new double[width] : dense[i];
        System.arraycopy(flat, (i - first) * width, dense[i], 0, width);
      }
    }
    List<CodedTerm> coded = new ArrayList<>();
    for (int terms = in.readInt(); terms > 0; terms--) {
      coded.add(new CodedTerm(readColumns(in), readCodes(size, in), readValues(size, in)));
    }
    List<double[]> arrays = new ArrayList<>();
    for (int left = in.readByte(); left > 0; left--) {
      arrays.add(readValues(size, in));
    }
    Outcomes outcomes = new Outcomes(arrays, null).withBaselines(readLabels(size, in));
    Labels strata = readLabels(size, in);
    Visits visits = new Visits(readLabels(size, in), readValues(size, in));
    return new Block(
        size,
        columns,
        dense,
        coded,
        outcomes.withVisits(visits.subjects == null ? null : visits),
        strata);
  }

  private static void writeLabels(Labels labels, int size, DataOutput out) throws IOException {
    out.writeBoolean(labels != null);
    if (labels != null) {
      writeTexts(labels.names, out);
      writeCodes(labels.codes, size, out);
    }
  }

  private static Labels readLabels(int size, DataInput in) throws IOException {
    return in.readBoolean() ? new Labels(readTexts(in), readCodes(size, in)) : null;
  }

  private static ByteBuffer buffer(int width) {
    return littleEndian(Math.max(BUFFER_BYTES, Double.BYTES * width));
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void writeValues(double[] values, int size, DataOutput out) throws IOException {
    out.writeBoolean(values != null);
    if (values != null) {
      ByteBuffer bytes = littleEndian(Double.BYTES * size);
      bytes.asDoubleBuffer().put(values, 0, size);
      out.write(bytes.array());
    }
  }

  private static double[] readValues(int size, DataInput in) throws IOException {
    if (!in.readBoolean()) {
      return null;
    }
    ByteBuffer bytes = littleEndian(Double.BYTES * size);
    in.readFully(bytes.array());
    double[] values = new double[size];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  private static void writeCodes(int[] codes, int size, DataOutput out) throws IOException {
    ByteBuffer bytes = littleEndian(Integer.BYTES * size);
    bytes.asIntBuffer().put(codes, 0, size);
    out.write(bytes.array());
  }

  private static int[] readCodes(int size, DataInput in) throws IOException {
    ByteBuffer bytes = littleEndian(Integer.BYTES * size);
    in.readFully(bytes.array());
    int[] codes = new int[size];
    bytes.asIntBuffer().get(codes);
    return codes;
  }

  private static void writeColumns(List<Column> columns, DataOutput out) throws IOException {
    out.writeInt(columns.size());
    for (Column column : columns) {
      Text.writeString(out, column.quantity());
      writeTexts(column.factors(), out);
      writeTexts(column.levels(), out);
    }
  }

  private static List<Column> readColumns(DataInput in) throws IOException {
    List<Column> columns = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      columns.add(new Column(Text.readString(in), readTexts(in), readTexts(in)));
    }
    return columns;
  }

  private static void writeTexts(List<String> texts, DataOutput out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      Text.writeString(out, text);
    }
  }

  private static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(Text.readString(in));
    }
    return texts;
  }
}
