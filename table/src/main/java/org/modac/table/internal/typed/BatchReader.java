package org.modac.table.internal.typed;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.LabelCache;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/**
 * Gives one field's numbers or label codes for a batch. Plain doubles and integers have loops of
 * their own, and a dictionary's entry or a label is converted once, however many rows hold it.
 */
final class BatchReader {
  private static final int UNSEEN = Rows.MISSING - 1;
  private static final long INFINITY_BITS = Double.doubleToLongBits(Double.POSITIVE_INFINITY);

  final Field field;
  private final Column column;
  private final Vector vector;
  private final Markers markers;
  private final Cell cell;
  private final FieldReader values;
  private final LabelCache known = new LabelCache();
  private final ByteBuffer bitsKey = ByteBuffer.allocate(Long.BYTES);
  private Vector dictionary;
  private boolean hasInfiniteEntry;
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

  /**
   * Fills the array as by {@link FieldReader#number}, and tells whether it may hold an infinity.
   */
  boolean numbers(int rows, double[] numbers) {
    if (vector.dictionary == null) {
      return convert(vector, rows, numbers);
    }
    if (dictionary != vector.dictionary) {
      dictionary = vector.dictionary;
      entryNumbers = new double[dictionary.bits.length];
      hasInfiniteEntry = convert(dictionary, entryNumbers.length, entryNumbers);
    }
    lookUp(rows, numbers);
    return hasInfiniteEntry;
  }

  private boolean convert(Vector source, int rows, double[] numbers) {
    if (column.kind == Column.Kind.DOUBLE && !markers.hasNumbers()) {
      return copyDoubles(source, rows, numbers);
    }
    if (column.kind == Column.Kind.DECIMAL && column.scale == 0 && !source.hasBytes()) {
      copyIntegers(source, rows, numbers);
      return false;
    }
    boolean infinite = false;
    for (int row = 0; row < rows; row++) {
      cell.load(source, row);
      numbers[row] = values.number();
      infinite |= Double.isInfinite(numbers[row]);
    }
    return infinite;
  }

  private static boolean copyDoubles(Vector source, int rows, double[] numbers) {
    boolean[] missing = source.missing;
    long[] bits = source.bits;
    boolean infinite = false;
    for (int row = 0; row < rows; row++) {
      numbers[row] = missing[row] ? Double.NaN : Double.longBitsToDouble(bits[row]);
      if ((bits[row] & Long.MAX_VALUE) == INFINITY_BITS) {
        infinite = true;
      }
    }
    return infinite;
  }

  private void copyIntegers(Vector source, int rows, double[] numbers) {
    for (int row = 0; row < rows; row++) {
      numbers[row] = source.missing[row] ? Double.NaN : markers.number((double) source.bits[row]);
    }
  }

  private void lookUp(int rows, double[] numbers) {
    for (int row = 0; row < rows; row++) {
      numbers[row] = vector.missing[row] ? Double.NaN : entryNumbers[(int) vector.bits[row]];
    }
  }

  /** An entry gets its code when a row first holds it, so that unused entries are no labels. */
  void codes(int rows, Selection selection, int index, int[] codes) {
    if (vector.dictionary == null) {
      for (int row = 0; row < rows; row++) {
        codes[row] = vector.missing[row] ? Rows.MISSING : code(vector, row, selection, index);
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
        entryCodes[entry] = code(dictionary, entry, selection, index);
        codes[row] = entryCodes[entry];
      }
    }
  }

  private int code(Vector source, int row, Selection selection, int index) {
    boolean hasBytes = source.hasBytes();
    byte[] key = hasBytes ? source.array(row) : bitsKey.putLong(0, source.bits[row]).array();
    int from = hasBytes ? source.start(row) : 0;
    int to = from + (hasBytes ? source.length(row) : Long.BYTES);
    int code = known.get(key, from, to);
    if (code == LabelCache.ABSENT) {
      cell.load(source, row);
      code = values.code(selection, index);
      known.put(Arrays.copyOfRange(key, from, to), code);
    }
    return code;
  }

  /** Returns a row's value as text; empty if it is missing. */
  String text(int row) {
    cell.load(vector, row);
    return values.isMissing() ? "" : values.text();
  }
}
