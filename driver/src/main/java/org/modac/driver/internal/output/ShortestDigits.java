package org.modac.driver.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Writes a double with the fewest digits that read back as it, in the form of {@link
 * Double#toString}. The method is Schubfach (Giulietti 2020). Jackson has it too, but makes a
 * string of each number, which was the largest cost of {@code predict}. So sizes from about 1e-11
 * to 1e14, for which 128 bits hold every product exactly, are written here, and the rest by
 * Jackson.
 */
final class ShortestDigits {
  /** The room that a number may need, as -2.2250738585072014E-308 does. */
  static final int MOST_BYTES = 24;

  private static final int FRACTION_BITS = 52;
  private static final int EXPONENT_BIAS = 1075;
  private static final double LOG10_OF_2 = Math.log10(2);
  private static final int DIGITS = 17;
  private static final long TEN_TO_8 = 100_000_000L;
  private static final long TEN_TO_16 = TEN_TO_8 * TEN_TO_8;
  private static final int LEAST_PLAIN_EXPONENT = -3;
  private static final int MOST_PLAIN_EXPONENT = 6;

  /** From this power of ten on, scaling a significand always divides by 2 at least once. */
  private static final int LEAST_SCALE = 2;

  /** All that fit in a long. */
  private static final long[] POWERS_OF_5 = new long[28];

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  static {
    POWERS_OF_5[0] = 1;
    for (int i = 1; i < POWERS_OF_5.length; i++) {
      POWERS_OF_5[i] = 5 * POWERS_OF_5[i - 1];
    }
  }

  private ShortestDigits() {}

  /** Writes a finite number at an offset, and returns the offset after it. */
  static int write(double value, byte[] out, int from) {
    long bits = Double.doubleToRawLongBits(Math.abs(value));
    long fraction = bits & ((1L << FRACTION_BITS) - 1);
    int twos = (int) (bits >>> FRACTION_BITS) - EXPONENT_BIAS;
    // Times 10^scale, neighbouring doubles lie between 1 and 10 apart.
    int scale = (int) (-twos * LOG10_OF_2) + 1;
    // At a power of two, the gaps to the two neighbours differ.
    if (fraction == 0 || scale < LEAST_SCALE || scale >= POWERS_OF_5.length) {
      byte[] text = NumberOutput.toString(value, true).getBytes(StandardCharsets.US_ASCII);
      System.arraycopy(text, 0, out, from, text.length);
      return from + text.length;
    }
    long digits = shortest(fraction | (1L << FRACTION_BITS), POWERS_OF_5[scale], -twos - scale);
    out[from] = '-';
    int at = value < 0 ? from + 1 : from;
    return digits < TEN_TO_16
        ? lay(10 * digits, DIGITS - 2 - scale, out, at)
        : lay(digits, DIGITS - 1 - scale, out, at);
  }

  /**
   * Of the whole numbers that lie nearer to significand · factor / 2^shift than to the same for any
   * other significand, returns the multiple of ten if there is one, and else the nearest.
   */
  private static long shortest(long significand, long factor, int shift) {
    // All three are in quarters. A tie reads back as the even significand, so it alone has its
    // ends.
    long odd = significand & 1;
    long lowest = roundToOdd(4 * significand - 2, factor, shift) + odd;
    long exact = roundToOdd(4 * significand, factor, shift);
    long highest = roundToOdd(4 * significand + 2, factor, shift) - odd;
    long ten = highest / 40;
    // The interval reaches at least a half either way, so it holds the nearest; ties go to even.
    long nearest = (exact + 1 + ((exact >> 2) & 1)) >> 2;
    return 40 * ten >= lowest ? 10 * ten : nearest;
  }

  /**
   * Returns a · b / 2^shift, made odd if inexact, so that it compares with even numbers rightly.
   */
  private static long roundToOdd(long a, long b, int shift) {
    long low = a * b;
    long floor = (Math.multiplyHigh(a, b) << (Long.SIZE - shift)) | (low >>> shift);
    return low << (Long.SIZE - shift) == 0 ? floor : floor | 1;
  }

  /** Writes 17 digits, of which the first counts 10^exponent, without needless zeros. */
  private static int lay(long digits, int exponent, byte[] out, int from) {
    boolean plain = exponent >= LEAST_PLAIN_EXPONENT && exponent <= MOST_PLAIN_EXPONENT;
    int first;
    int point;
    if (plain && exponent < 0) {
      EIGHT_BYTES.set(out, from, eightDigits(0));
      first = from + 1 - exponent;
      point = from + 1;
      putDigits(digits, out, first);
    } else {
      first = from + 1;
      point = plain ? first + exponent : first;
      putDigits(digits, out, first);
      for (int at = from; at < point; at++) {
        out[at] = out[at + 1];
      }
    }
    out[point] = '.';
    int end = first + DIGITS;
    while (out[end - 1] == '0' && end > point + 2) {
      end--;
    }
    return plain ? end : putExponent(exponent, out, end);
  }

  private static void putDigits(long digits, byte[] out, int at) {
    long upper = digits / TEN_TO_8;
    out[at] = (byte) ('0' + upper / TEN_TO_8);
    EIGHT_BYTES.set(out, at + 1, eightDigits(upper % TEN_TO_8));
    EIGHT_BYTES.set(out, at + 1 + Long.BYTES, eightDigits(digits - upper * TEN_TO_8));
  }

  /**
   * Returns eight digits as ASCII, the first in the lowest byte. The number is halved three times,
   * in all lanes at once: x / 100 is x · 10486 / 2^20 below 10,000, and x / 10 is x · 103 / 2^10
   * below 100.
   */
  private static long eightDigits(long number) {
    long fours = (number / 10_000) | ((number % 10_000) << 32);
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000_007f_0000_007fL;
    long twos = hundreds | ((fours - 100 * hundreds) << 16);
    long tens = ((twos * 103) >>> 10) & 0x000f_000f_000f_000fL;
    return tens | ((twos - 10 * tens) << 8) | 0x3030_3030_3030_3030L;
  }

  private static int putExponent(int exponent, byte[] out, int from) {
    int at = from;
    out[at++] = 'E';
    if (exponent < 0) {
      out[at++] = '-';
    }
    int size = Math.abs(exponent);
    if (size >= 10) {
      out[at++] = (byte) ('0' + size / 10);
    }
    out[at++] = (byte) ('0' + size % 10);
    return at;
  }
}
