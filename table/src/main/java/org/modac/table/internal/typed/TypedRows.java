package org.modac.table.internal.typed;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.BadNumberException;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** The rows of one piece of a file with declared types. */
final class TypedRows implements Rows {
  /** A batch holds about this many values, so that it stays in the processor's cache. */
  private static final int BATCH_VALUES = 1 << 14;

  private static final int LEAST_BATCH_ROWS = 64;
  private static final int MOST_BATCH_ROWS = 1024;

  private final Piece piece;
  private final TypedLayout layout;
  private final Selection selection;
  private final BatchReader[] numberFields;
  private final BatchReader[] labelFields;
  private final BatchReader[] textFields;
  private final FSDataInputStream in;
  private final int batchRows;
  private final Vector[] vectors;
  private final double[][] batchNumbers;
  private final int[][] batchCodes;
  private Records records;
  private boolean hasInfinity;
  private int rows;
  private int row;

  TypedRows(Configuration configuration, Piece piece, TypedLayout layout, Selection selection)
      throws IOException {
    this.piece = piece;
    this.layout = layout;
    this.selection = selection;
    int fields = Stream.of(Field.Use.values()).mapToInt(use -> selection.fields(use).size()).sum();
    batchRows =
        Math.max(LEAST_BATCH_ROWS, Math.min(MOST_BATCH_ROWS, BATCH_VALUES / Math.max(1, fields)));
    vectors = new Vector[layout.columns.length];
    numberFields = readers(Field.Use.NUMBER);
    labelFields = readers(Field.Use.LABEL);
    textFields = readers(Field.Use.TEXT);
    batchNumbers = new double[numberFields.length][batchRows];
    batchCodes = new int[labelFields.length][batchRows];
    in = piece.path().getFileSystem(configuration).open(piece.path());
  }

  private BatchReader[] readers(Field.Use use) {
    int[] positions = selection.positions(use, piece);
    List<Field> fields = selection.fields(use);
    BatchReader[] readers = new BatchReader[positions.length];
    for (int index = 0; index < positions.length; index++) {
      int position = positions[index];
      Column column = layout.columns[position];
      Field field = fields.get(index);
      if (use == Field.Use.NUMBER
          && column.kind.type != null
          && column.kind.type.isTime() != field.type().isTime()) {
        throw new ModacException(
            "Column '"
                + column.name
                + "' holds dates in some files and numbers in others, and "
                + piece.name()
                + " differs from the first file; store it in one way.");
      }
      if (vectors[position] == null) {
        vectors[position] = new Vector(batchRows);
      }
      readers[index] = new BatchReader(field, column, vectors[position], layout.markers);
    }
    return readers;
  }

  @Override
  public boolean next(double[] numbers, int[] labels) throws IOException {
    if (++row >= rows && !nextBatch()) {
      return false;
    }
    for (int field = 0; field < batchNumbers.length; field++) {
      numbers[field] = batchNumbers[field][row];
    }
    for (int field = 0; field < batchCodes.length; field++) {
      labels[field] = batchCodes[field][row];
    }
    for (int field = 0; hasInfinity && field < batchNumbers.length; field++) {
      if (Double.isInfinite(numbers[field])) {
        BatchReader invalid = numberFields[field];
        throw new BadNumberException(
            reject(Markers.describeBadValue(invalid.field, invalid.text(row))));
      }
    }
    return true;
  }

  private boolean nextBatch() throws IOException {
    try {
      if (records == null) {
        records = layout.records(in, piece, vectors, batchRows);
      }
      rows = records.next();
      row = 0;
      hasInfinity = false;
      for (int field = 0; field < numberFields.length; field++) {
        hasInfinity |= numberFields[field].numbers(rows, batchNumbers[field]);
      }
      for (int field = 0; field < labelFields.length; field++) {
        labelFields[field].codes(rows, selection, field, batchCodes[field]);
      }
      return rows > 0;
    } catch (ModacException e) {
      throw e;
    } catch (EOFException | RuntimeException e) {
      throw TypedLayout.damaged(layout.format, e);
    }
  }

  @Override
  public String label(int field, int code) {
    return selection.label(field, code);
  }

  @Override
  public String text(int field) {
    try {
      return textFields[field].text(row);
    } catch (RuntimeException e) {
      throw new ModacException(
          piece.name() + ", " + records.position(row) + " is damaged; restore the file.", e);
    }
  }

  @Override
  public BadRowException reject(String problem) {
    return new BadRowException(piece.name() + ", " + records.position(row) + ": " + problem);
  }

  @Override
  public float progress() {
    return records == null
        ? 0
        : Math.max(0, Math.min(1, (records.offset() - piece.start()) / (float) piece.length()));
  }

  @Override
  public long boundaryChecksum() {
    return records.boundaryChecksum();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
