package org.modac.solver.internal.sort;

/** A stable sort of whole numbers, in time linear in their count and in the bits that differ. */
public final class RadixSort {
  private static final int DIGIT_BITS = 8;

  private RadixSort() {}

  /**
   * Sorts the first {@code size} keys by their unsigned bits from {@code lowestBit} up.
   *
   * @param companions are moved as the keys are; may be null
   */
  public static void sort(long[] keys, int[] companions, int size, int lowestBit) {
    long varying = varyingBits(keys, size) >>> lowestBit << lowestBit;
    long[] movedKeys = new long[size];
    int[] moved = companions == null ? null : new int[size];
    int end = Long.SIZE - Long.numberOfLeadingZeros(varying);
    for (int shift = Long.numberOfTrailingZeros(varying); shift < end; shift += DIGIT_BITS) {
      deal(keys, companions, shift, startsOfDigits(keys, size, shift), movedKeys, moved);
      System.arraycopy(movedKeys, 0, keys, 0, size);
      if (companions != null) {
        System.arraycopy(moved, 0, companions, 0, size);
      }
    }
  }

  private static long varyingBits(long[] keys, int size) {
    long varying = 0;
    for (int i = 0; i < size; i++) {
      varying |= keys[i] ^ keys[0];
    }
    return varying;
  }

  /** Returns, for each digit, how many keys have a smaller one. */
  private static int[] startsOfDigits(long[] keys, int size, int shift) {
    int[] starts = new int[(1 << DIGIT_BITS) + 1];
    for (int i = 0; i < size; i++) {
      starts[digit(keys[i], shift) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    return starts;
  }

  private static void deal(
      long[] keys, int[] companions, int shift, int[] starts, long[] movedKeys, int[] moved) {
    for (int i = 0; i < movedKeys.length; i++) {
      int to = starts[digit(keys[i], shift)]++;
      movedKeys[to] = keys[i];
      if (companions != null) {
        moved[to] = companions[i];
      }
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
