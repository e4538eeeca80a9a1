package org.modac.table.internal.typed;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;

/** Turns stored numbers into the doubles that their decimal spellings parse to. */
final class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

  private static final long EXACT_LIMIT = 1L << 53;
  private static final int SURE_DIGITS = 6;
  private static final int ENOUGH_DIGITS = 9;

  private Decimals() {}

  static double power(int exponent) {
    return POWERS[exponent];
  }

  /**
   * Returns digits times 10^-scale. One operation on exact operands rounds correctly (Clinger
   * 1990).
   */
  static double scaled(long digits, int scale) {
    if (digits > -EXACT_LIMIT && digits < EXACT_LIMIT && Math.abs(scale) < POWERS.length) {
      return scale >= 0 ? digits / POWERS[scale] : digits * POWERS[-scale];
    }
    return scale == 0 ? (double) digits : BigDecimal.valueOf(digits, scale).doubleValue();
  }

  /** The same for digits in big-endian two's complement. */
  static double scaled(ByteBuffer bytes, int scale) {
    long digits = bytes.get(bytes.position());
    for (int at = bytes.position() + 1; at < bytes.limit(); at++) {
      if (Math.abs(digits) > EXACT_LIMIT) {
        byte[] all = new byte[bytes.remaining()];
        bytes.duplicate().get(all);
        return new BigDecimal(new BigInteger(all), scale).doubleValue();
      }
      digits = (digits << Byte.SIZE) | Byte.toUnsignedLong(bytes.get(at));
    }
    return scaled(digits, scale);
  }

  /** Returns the shortest decimal that rounds to a float: 0.1f gives 0.1, not 0.10000000149. */
  static double widen(float value) {
    if (value == 0 || !Float.isFinite(value)) {
      return value;
    }
    int leading = (int) Math.floor(Math.log10(Math.abs(value)));
    for (int digits = SURE_DIGITS; digits <= ENOUGH_DIGITS; digits++) {
      int scale = digits - 1 - leading;
      double shift = scale >= 0 && scale < POWERS.length ? POWERS[scale] : Math.pow(10, scale);
      double decimal = scaled((long) Math.rint(value * shift), scale);
      if ((float) decimal == value) {
        return decimal;
      }
    }
    return value;
  }

  /** Returns a number as a label: without an exponent, and 1.0 as 1. */
  static String text(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
