package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.List;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Rows;

/** A cursor over a {@link MemoryCatalog}. */
public final class MemoryRows implements Rows {
  private final List<List<String>> rows;
  private final List<Field> fields;
  private final int[] indices;
  private final List<List<String>> dictionaries = new ArrayList<>();
  private int read;

  MemoryRows(List<String> columns, List<List<String>> rows, List<Field> fields) {
    this.rows = rows;
    this.fields = fields;
    indices = fields.stream().mapToInt(field -> columns.indexOf(field.column())).toArray();
    fields.forEach(field -> dictionaries.add(new ArrayList<>()));
  }

  static boolean isMissing(String value) {
    return value.isEmpty() || value.equals("NA");
  }

  @Override
  public boolean next(double[] numbers, int[] labels) {
    if (read == rows.size()) {
      return false;
    }
    List<String> row = rows.get(read++);
    int number = 0;
    int label = 0;
    for (int i = 0; i < indices.length; i++) {
      String value = row.get(indices[i]);
      if (fields.get(i).use() == Field.Use.LABEL) {
        labels[label] = isMissing(value) ? MISSING : code(dictionaries.get(label), value);
        label++;
      } else if (isMissing(value) || LevelOrder.isNumber(value)) {
        numbers[number++] = isMissing(value) ? Double.NaN : Double.parseDouble(value);
      } else {
        throw reject(fields.get(i).column() + " is '" + value + "', which is not a number.");
      }
    }
    return true;
  }

  private static int code(List<String> dictionary, String value) {
    if (!dictionary.contains(value)) {
      dictionary.add(value);
    }
    return dictionary.indexOf(value);
  }

  @Override
  public String label(int field, int code) {
    return dictionaries.get(field).get(code);
  }

  @Override
  public BadRowException reject(String problem) {
    return new BadRowException("Row " + read + ": " + problem);
  }

  @Override
  public float progress() {
    return rows.isEmpty() ? 1 : (float) read / rows.size();
  }

  @Override
  public void close() {
    read = rows.size();
  }

  @Override
  public String text(int field) {
    throw new UnsupportedOperationException("These rows have no text fields");
  }
}
