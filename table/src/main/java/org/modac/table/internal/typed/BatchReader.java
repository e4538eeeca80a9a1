package org.modac.table.internal.typed;

import java.util.Arrays;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/**
 * Gives one field's numbers or label codes for a batch. Plain doubles and integers have loops of
 * their own, and a dictionary's entry is converted once, however many rows hold it.
 */
final class BatchReader {
  private static final int UNSEEN = Rows.MISSING - 1;

  final Field field;
  private final Column column;
  private final Vector vector;
  private final Markers markers;
  private final Cell cell;
  private final FieldReader values;
  private Vector dictionary;
  private double[] entryNumbers;
  private int[] entryCodes;

  BatchReader(Field field, Column column, Vector vector, Markers markers) {
    this.field = field;
    this.column = column;
    this.vector = vector;
    this.markers = markers;
    cell = new Cell(column.kind);
    values = new FieldReader(field, column, cell, markers);
  }

  /** Fills the array as by {@link FieldReader#number}, and tells whether it holds an infinity. */
  boolean numbers(int rows, double[] numbers) {
    if (vector.dictionary == null) {
      convert(vector, rows, numbers);
    } else {
      lookUp(rows, numbers);
    }
    for (int row = 0; row < rows; row++) {
      if (Math.abs(numbers[row]) == Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  private void convert(Vector source, int rows, double[] numbers) {
    boolean[] missing = source.missing;
    long[] bits = source.bits;
    if (column.kind == Column.Kind.DOUBLE) {
      for (int row = 0; row < rows; row++) {
        numbers[row] =
            missing[row] ? Double.NaN : markers.number(Double.longBitsToDouble(bits[row]));
      }
    } else if (column.kind == Column.Kind.DECIMAL && column.scale == 0 && !source.hasBytes()) {
      for (int row = 0; row < rows; row++) {
        numbers[row] = missing[row] ? Double.NaN : markers.number((double) bits[row]);
      }
    } else {
      for (int row = 0; row < rows; row++) {
        cell.load(source, row);
        numbers[row] = values.number();
      }
    }
  }

  private void lookUp(int rows, double[] numbers) {
    if (dictionary != vector.dictionary) {
      dictionary = vector.dictionary;
      entryNumbers = new double[dictionary.bits.length];
      convert(dictionary, entryNumbers.length, entryNumbers);
    }
    for (int row = 0; row < rows; row++) {
      numbers[row] = vector.missing[row] ? Double.NaN : entryNumbers[(int) vector.bits[row]];
    }
  }

  /** An entry gets its code when a row first holds it, so that unused entries are no labels. */
  void codes(int rows, Selection selection, int index, int[] codes) {
    if (vector.dictionary == null) {
      for (int row = 0; row < rows; row++) {
        cell.load(vector, row);
        codes[row] = values.code(selection, index);
      }
      return;
    }
    if (dictionary != vector.dictionary) {
      dictionary = vector.dictionary;
      entryCodes = new int[dictionary.bits.length];
      Arrays.fill(entryCodes, UNSEEN);
    }
    for (int row = 0; row < rows; row++) {
      int entry = (int) vector.bits[row];
      codes[row] = vector.missing[row] ? Rows.MISSING : entryCodes[entry];
      if (codes[row] == UNSEEN) {
        cell.load(dictionary, entry);
        entryCodes[entry] = values.code(selection, index);
        codes[row] = entryCodes[entry];
      }
    }
  }

  /** Returns a row's value as text; empty if it is missing. */
  String text(int row) {
    cell.load(vector, row);
    return values.isMissing() ? "" : values.text();
  }
}
