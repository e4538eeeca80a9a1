package org.modac.table.internal.typed;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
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
  private final Piece piece;
  private final TypedLayout layout;
  private final Selection selection;
  private final FieldReader[] numberFields;
  private final FieldReader[] labelFields;
  private final FieldReader[] textFields;
  private final FSDataInputStream in;
  private final Cell[] cells;
  private Records records;

  TypedRows(Configuration configuration, Piece piece, TypedLayout layout, Selection selection)
      throws IOException {
    this.piece = piece;
    this.layout = layout;
    this.selection = selection;
    cells = new Cell[layout.columns.length];
    numberFields = readers(Field.Use.NUMBER);
    labelFields = readers(Field.Use.LABEL);
    textFields = readers(Field.Use.TEXT);
    in = piece.path().getFileSystem(configuration).open(piece.path());
  }

  private FieldReader[] readers(Field.Use use) {
    int[] positions = selection.positions(use, piece);
    List<Field> fields = selection.fields(use);
    FieldReader[] readers = new FieldReader[positions.length];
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
      if (cells[position] == null) {
        cells[position] = new Cell();
      }
      readers[index] = new FieldReader(field, column, cells[position], layout.markers);
    }
    return readers;
  }

  @Override
  public boolean next(double[] numbers, int[] labels) throws IOException {
    try {
      if (records == null) {
        records = layout.records(in, piece, cells);
      }
      if (!records.next()) {
        return false;
      }
      FieldReader invalid = null;
      for (int field = 0; field < numberFields.length; field++) {
        numbers[field] = numberFields[field].number();
        if (Double.isInfinite(numbers[field]) && invalid == null) {
          invalid = numberFields[field];
        }
      }
      for (int field = 0; field < labelFields.length; field++) {
        labels[field] = labelFields[field].code(selection, field);
      }
      if (invalid != null) {
        throw new BadNumberException(
            reject(Markers.describeBadValue(invalid.field, invalid.text())));
      }
      return true;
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
    return textFields[field].isMissing() ? "" : textFields[field].text();
  }

  @Override
  public BadRowException reject(String problem) {
    return new BadRowException(piece.name() + ", " + records.position() + ": " + problem);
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
