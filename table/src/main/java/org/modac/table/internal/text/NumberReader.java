package org.modac.table.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.List;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Markers;

/** Reads the number fields that {@link RecordScanner} leaves: all but plain decimals. */
final class NumberReader {
  /** The result for a field that is neither missing nor a finite number. */
  static final double INVALID = Double.POSITIVE_INFINITY;

  private final NumberStyle style;
  private final Storage storage;
  private final byte[][] markers;
  private final double[] missingNumbers;
  private byte[] scratch = new byte[64];

  NumberReader(NumberStyle style, List<String> missing, Storage storage) {
    this.style = style;
    this.storage = storage;
    markers =
        missing.stream().map(marker -> marker.getBytes(storage.charset())).toArray(byte[][]::new);
    missingNumbers =
        missing.stream().mapToDouble(this::parseSpelled).filter(Double::isFinite).toArray();
  }

  /** Returns a field's value, NaN if it is a missing marker, or {@link #INVALID}. */
  double read(byte[] bytes, int from, int to, Field field) {
    if (from == to) {
      return Double.NaN;
    }
    for (byte[] marker : markers) {
      if (marker.length == to - from && matchesInAnyCase(marker, bytes, from)) {
        return Double.NaN;
      }
    }
    if (to - from == 2 && Markers.isSpecial(bytes[from], bytes[from + 1])) {
      return Double.NaN;
    }
    if (field.type() != Catalog.Type.NUMBER) {
      double time = field.notation().time(storage.decode(bytes, from, to), field);
      return Double.isNaN(time) ? INVALID : time;
    }
    if (!field.notation().unit().isEmpty()) {
      String text = storage.decode(bytes, from, to);
      double bare = parseSpelled(text);
      // A marker such as -99.0 needs no unit.
      return Arrays.stream(missingNumbers).anyMatch(marker -> marker == bare)
          ? Double.NaN
          : field.notation().digits(text).map(this::parseSpelled).orElse(INVALID);
    }
    double value = parse(bytes, from, to);
    return value == INVALID ? parseSpelled(storage.decode(bytes, from, to)) : value;
  }

  private double parseSpelled(String text) {
    return style.plain(text).map(Double::valueOf).filter(Double::isFinite).orElse(INVALID);
  }

  /** Among numbers, NULL and nan can only mean what null and NaN do. */
  private static boolean matchesInAnyCase(byte[] marker, byte[] bytes, int from) {
    for (int i = 0; i < marker.length; i++) {
      if (Character.toLowerCase(marker[i]) != Character.toLowerCase(bytes[from + i])) {
        return false;
      }
    }
    return true;
  }

  /** Blanks the values that equal a numeric marker, so that -99 also covers -99.0. */
  void blankMarkers(double[] values, int count) {
    for (double marker : missingNumbers) {
      for (int field = 0; field < count; field++) {
        if (values[field] == marker) {
          values[field] = Double.NaN;
        }
      }
    }
  }

  /** Admits only decimal notation: Java's own grammar would also take 1d, 2f and 0x1p3. */
  private double parse(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length > scratch.length) {
      scratch = new byte[length];
    }
    for (int i = 0; i < length; i++) {
      byte next = bytes[from + i];
      if (next == style.mark && style != NumberStyle.UNDECIDED) {
        scratch[i] = '.';
      } else if ((next >= '0' && next <= '9')
          || next == '-'
          || next == '+'
          || next == 'e'
          || next == 'E') {
        scratch[i] = next;
      } else {
        return INVALID;
      }
    }
    try {
      double value = JavaDoubleParser.parseDouble(scratch, 0, length);
      return Double.isFinite(value) ? value : INVALID;
    } catch (NumberFormatException e) {
      return INVALID;
    }
  }
}
