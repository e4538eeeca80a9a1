package org.modac.table.internal.input;

import java.util.List;
import java.util.Map;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** The values of the partition folders above a file, as a table of one row. */
final class FolderRow implements Catalog {
  private final Map<String, String> values;
  private final Map<String, Type> types;
  private final Notations notations;
  private final Markers markers;

  FolderRow(
      Map<String, String> values, Map<String, Type> types, Notations notations, Markers markers) {
    this.notations = notations;
    this.values = values;
    this.types = types;
    this.markers = markers;
  }

  @Override
  public List<String> columns() {
    return List.copyOf(values.keySet());
  }

  @Override
  public String resolve(String name) {
    return name;
  }

  @Override
  public Type type(String column) {
    return types.get(column);
  }

  @Override
  public Field field(String column, Field.Use use, Type type) {
    return notations.field(column, use, type);
  }

  @Override
  public List<String> labels(String column, int enough) {
    return List.of(values.get(column));
  }

  @Override
  public Rows rows(List<Field> fields) {
    return new Cursor(new Selection(fields));
  }

  private final class Cursor implements Rows {
    private final Selection selection;
    private boolean read;

    Cursor(Selection selection) {
      this.selection = selection;
    }

    @Override
    public boolean next(double[] numbers, int[] labels) {
      if (read) {
        return false;
      }
      read = true;
      for (int i = 0; i < numbers.length; i++) {
        Field field = selection.fields(Field.Use.NUMBER).get(i);
        numbers[i] = markers.number(values.get(field.column()), field);
        if (Double.isInfinite(numbers[i])) {
          throw reject(Markers.describeBadValue(field, values.get(field.column())));
        }
      }
      for (int i = 0; i < labels.length; i++) {
        labels[i] = markers.code(selection, i, value(Field.Use.LABEL, i));
      }
      return true;
    }

    private String value(Field.Use use, int field) {
      return values.get(selection.fields(use).get(field).column());
    }

    @Override
    public String label(int field, int code) {
      return selection.label(field, code);
    }

    @Override
    public String text(int field) {
      return value(Field.Use.TEXT, field);
    }

    @Override
    public BadRowException reject(String problem) {
      return new BadRowException(problem);
    }

    @Override
    public float progress() {
      return read ? 1 : 0;
    }

    @Override
    public void close() {
      read = true;
    }
  }
}
