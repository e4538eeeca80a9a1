package org.modac.mapper.internal.simulate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.io.Text;

/** Writes a row as CSV: whole numbers in full, others to six significant digits. */
final class NumberLine {
  private static final MathContext SIX_DIGITS = new MathContext(6);
  private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
  private static final int LONGEST_FIELD = 16;

  private final byte[] bytes;
  private int start;

  NumberLine(int fields) {
    bytes = new byte[fields * LONGEST_FIELD];
  }

  /**
   * Sets the line to the row's text. Digits come lowest first, so the buffer fills from its end.
   */
  void format(double[] row, Text line) {
    start = bytes.length;
    for (int j = row.length - 1; j >= 0; j--) {
      prepend(row[j]);
      if (j > 0) {
        bytes[--start] = ',';
      }
    }
    line.set(bytes, start, bytes.length - start);
  }

  private void prepend(double value) {
    double size = Math.abs(value);
    if (size < 1e14 && size == Math.rint(size)) {
      prependDigits((long) size, 0);
    } else if (size >= 1e-4 && size < 1e6) {
      int decimals = 0;
      while (decimals < POWERS.length - 1 && size * POWERS[decimals] < 1e5) {
        decimals++;
      }
      prependDigits((long) (size * POWERS[decimals] + 0.5), decimals);
    } else {
      byte[] text = new BigDecimal(size, SIX_DIGITS).toString().getBytes(StandardCharsets.US_ASCII);
      start -= text.length;
      System.arraycopy(text, 0, bytes, start, text.length);
    }
    if (value < 0) {
      bytes[--start] = '-';
    }
  }

  private void prependDigits(long digits, int decimals) {
    long rest = digits;
    for (int place = 0; place <= decimals || rest > 0; place++) {
      if (place == decimals && place > 0) {
        bytes[--start] = '.';
      }
      bytes[--start] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
  }
}
