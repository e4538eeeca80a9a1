package org.modac.mapper.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Reads the number fields that the scanner's sweep leaves: all but plain decimals. */
final class NumberReader {
  /** The result for a field that is neither missing nor a finite number. */
  static final double INVALID = Double.POSITIVE_INFINITY;

  private final NumberStyle style;
  private final byte[][] markers;
  private final double[] missingNumbers;
  private byte[] scratch = new byte[64];

  NumberReader(NumberStyle style, List<String> missing, java.nio.charset.Charset charset) {
    this.style = style;
    markers = missing.stream().map(marker -> marker.getBytes(charset)).toArray(byte[][]::new);
    missingNumbers =
        Arrays.stream(markers)
            .mapToDouble(marker -> parse(marker, 0, marker.length))
            .filter(Double::isFinite)
            .toArray();
  }

  /** Returns a field's value, NaN if it is a missing marker, or {@link #INVALID}. */
  double read(byte[] bytes, int from, int to) {
    if (from == to) {
      return Double.NaN;
    }
    for (byte[] marker : markers) {
      if (marker.length == to - from && matchesInAnyCase(marker, bytes, from)) {
        return Double.NaN;
      }
    }
    double value = parse(bytes, from, to);
    if (value == INVALID && style.separator != 0) {
      String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
      if (style.isGrouped(text)) {
        byte[] plain =
            text.replace(String.valueOf(style.separator), "").getBytes(StandardCharsets.ISO_8859_1);
        return parse(plain, 0, plain.length);
      }
    }
    return value;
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
      if (next == style.mark) {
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
