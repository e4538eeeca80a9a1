package org.modac.table.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Parses fields of sign, digits and decimal mark. Up to 15 digits and their power of ten are exact
 * doubles, so one division rounds correctly (Clinger 1990).
 */
final class PlainDecimals {
  /** How far beyond a field's end the parser may read. */
  static final int LOOK_AHEAD = Long.BYTES;

  /** Stands for the decimal mark where none is accepted; it equals no byte. */
  static final int NO_MARK = 256;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long[] WHOLE_POWERS =
      LongStream.iterate(1, power -> 10 * power).limit(16).toArray();
  private static final double[] POWERS = Arrays.stream(WHOLE_POWERS).asDoubleStream().toArray();

  /** The divisor for a value in units of 1e-8: index 0 if it is positive, 1 if negative. */
  private static final double[] SHORT_SCALES = {1e8, -1e8};

  private final int mark;
  private final boolean[] endsField;

  PlainDecimals(int mark, boolean[] endsField) {
    this.mark = mark;
    this.endsField = endsField;
  }

  /**
   * Parses the field at an index and returns its end. Any other field gives NaN, and -1.
   *
   * <p>Signs and lengths are unpredictable, so up to seven whole digits and eight decimals are read
   * without a branch on either, in units of 1e-8.
   */
  int parse(byte[] bytes, int from, double[] numbers, int slot) {
    int negative = (((bytes[from] & 0xff) ^ '-') - 1) >>> 31;
    int at = from + negative;
    long units = bytes[at] - (long) '0';
    int next = bytes[++at];
    if ((char) units < 10) {
      if ((char) (next - '0') < 10) {
        long word = wordAt(bytes, at - 1);
        int run = Math.min(Long.BYTES - 1, leadingDigits(word));
        units = valueOf(word << (Long.SIZE - Byte.SIZE * run));
        at += run - 1;
        next = bytes[at];
      }
      units *= 100_000_000;
      if (next == mark) {
        long word = wordAt(bytes, at + 1);
        units += valueOf(word & ((Long.lowestOneBit(nonDigits(word)) >>> 7) - 1));
        at += 1 + leadingDigits(word);
        next = bytes[at];
      }
      if (endsField[next & 0xff]) {
        numbers[slot] = units / SHORT_SCALES[negative];
        return at;
      }
    }
    return parseLong(bytes, from, negative, numbers, slot);
  }

  private int parseLong(byte[] bytes, int from, int negative, double[] numbers, int slot) {
    int at = from + negative;
    long digits = 0;
    int next = bytes[at];
    while ((char) (next - '0') < 10) {
      digits = digits * 10 + (next - '0');
      next = bytes[++at];
    }
    int count = at - from - negative;
    int decimals = 0;
    if (next == mark) {
      at++;
      do {
        long word = wordAt(bytes, at);
        int run = leadingDigits(word);
        // Java takes a shift's distance modulo 64, so a shift by up to 64 bits is made in two
        // halves.
        int half = 4 * (Long.BYTES - run);
        digits = digits * WHOLE_POWERS[run] + valueOf(word << half << half);
        decimals += run;
        at += run;
        next = bytes[at];
      } while ((char) (next - '0') < 10);
      count += decimals;
    }
    if (count > 0 && endsField[next & 0xff]) {
      if (count < POWERS.length) {
        long bits = Double.doubleToRawLongBits(digits / POWERS[decimals]);
        numbers[slot] = Double.longBitsToDouble(bits | (long) negative << 63);
        return at;
      }
      if (mark == '.' && count < Double.MAX_EXPONENT / 4) {
        numbers[slot] = JavaDoubleParser.parseDouble(bytes, from, at - from);
        return at;
      }
    }
    numbers[slot] = Double.NaN;
    return -1;
  }

  /** Returns eight bytes, the first lowest, with each digit turned into its value. */
  private static long wordAt(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at) ^ ('0' * EACH_BYTE);
  }

  /**
   * Marks the bytes that are no digit by their top bits. A carry can only come from a marked byte,
   * so the lowest mark is right.
   */
  private static long nonDigits(long word) {
    return ((word + (128 - 10) * EACH_BYTE) | word) & (EACH_BYTE << 7);
  }

  private static int leadingDigits(long word) {
    return Long.numberOfTrailingZeros(nonDigits(word)) >>> 3;
  }

  /** Reads eight digits by joining them into pairs, then fours, then one number. */
  private static long valueOf(long word) {
    long pairs = ((word * (10 * 0x100 + 1)) >>> 8) & 0x00ff00ff00ff00ffL;
    long fours = ((pairs * (100 * 0x10000 + 1)) >>> 16) & 0x0000ffff0000ffffL;
    return (fours * (10_000 * 0x100000000L + 1)) >>> 32;
  }
}
