package org.modac.solver.internal.basis;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Counts values in a bounded number of bins. A bin holds the values that share their leading bits,
 * and knows its least and greatest. As few trailing bits are ignored as leave at most {@link
 * #MAX_BINS} bins in use. That number depends only on the set of values, so the histogram is the
 * same in whatever order they are added or merged.
 */
final class Histogram implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Up to so many distinct values, each has a bin of its own. */
  static final int MAX_BINS = 1 << 16;

  // A bin is three adjacent entries of an array.
  static final int COUNT = 0;
  static final int LEAST = 1;
  static final int GREATEST = 2;
  static final int ENTRIES = 3;

  /** Bins beyond the limit that wait to be merged, so that the table is seldom rebuilt. */
  private static final int SPARE_BINS = MAX_BINS / 2;

  private static final int FIRST_SLOTS = 64;

  /** 2⁶⁴ over the golden ratio, for Fibonacci hashing (Knuth 1998, section 6.4). */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** A hash table with linear probing, never full. A count of zero marks a free slot. */
  private double[] table = new double[ENTRIES * FIRST_SLOTS];

  private int slots = FIRST_SLOTS;
  private int used;
  private int ignoredBits;

  /** Adds a finite value a positive number of times. */
  void add(double value, double count) {
    add(value, value, count);
  }

  private void add(double least, double greatest, double count) {
    put(least, greatest, count);
    if (slots < 2 * MAX_BINS && 2 * used > slots) {
      rebuild(2 * slots, ignoredBits);
    } else if (used > MAX_BINS + SPARE_BINS) {
      compress();
    }
  }

  private void compress() {
    if (used > MAX_BINS) {
      rebuild(slots, bitsToIgnore());
    }
  }

  private void put(double least, double greatest, double count) {
    long key = order(least) >> ignoredBits;
    int slot = (int) ((key * SPREAD) >>> Long.numberOfLeadingZeros(slots - 1L));
    int at = ENTRIES * slot;
    while (table[at + COUNT] > 0 && (order(table[at + LEAST]) >> ignoredBits) != key) {
      slot = (slot + 1) & (slots - 1);
      at = ENTRIES * slot;
    }
    boolean free = table[at + COUNT] == 0;
    if (free) {
      used++;
    }
    if (free || least < table[at + LEAST]) {
      table[at + LEAST] = least;
    }
    if (free || greatest > table[at + GREATEST]) {
      table[at + GREATEST] = greatest;
    }
    table[at + COUNT] += count;
  }

  /** Returns a whole number that rises with the value. */
  private static long order(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ ((bits >> (Long.SIZE - 1)) & Long.MAX_VALUE);
  }

  /** Returns the fewest bits to ignore at which the bins are few enough. */
  private int bitsToIgnore() {
    long[] keys = new long[used];
    int next = 0;
    for (int at = 0; at < table.length; at += ENTRIES) {
      if (table[at + COUNT] > 0) {
        keys[next++] = order(table[at + LEAST]);
      }
    }
    Arrays.sort(keys);
    // Neighbours become one when the highest bit in which they differ is ignored.
    int[] mergers = new int[Long.SIZE + 1];
    for (int i = 1; i < keys.length; i++) {
      mergers[Long.SIZE - Long.numberOfLeadingZeros(keys[i] ^ keys[i - 1])]++;
    }
    int bits = ignoredBits;
    for (int left = used; left > MAX_BINS; left -= mergers[bits]) {
      bits++;
    }
    return bits;
  }

  private void rebuild(int newSlots, int bits) {
    double[] old = table;
    table = new double[ENTRIES * newSlots];
    slots = newSlots;
    ignoredBits = bits;
    used = 0;
    for (int at = 0; at < old.length; at += ENTRIES) {
      if (old[at + COUNT] > 0) {
        put(old[at + LEAST], old[at + GREATEST], old[at + COUNT]);
      }
    }
  }

  void merge(Histogram other) {
    // Bins arrive in the order of their hashes, which would crowd one end of a smaller table.
    if (other.ignoredBits > ignoredBits || other.slots > slots) {
      rebuild(Math.max(slots, other.slots), Math.max(ignoredBits, other.ignoredBits));
    }
    for (int at = 0; at < other.table.length; at += ENTRIES) {
      if (other.table[at + COUNT] > 0) {
        add(other.table[at + LEAST], other.table[at + GREATEST], other.table[at + COUNT]);
      }
    }
  }

  /** Returns the bins in rising order, one after the other. */
  double[] bins() {
    compress();
    double[] starts = new double[used];
    int next = 0;
    for (int at = 0; at < table.length; at += ENTRIES) {
      if (table[at + COUNT] > 0) {
        starts[next++] = table[at + LEAST];
      }
    }
    Arrays.sort(starts);
    double[] bins = new double[ENTRIES * used];
    for (int at = 0; at < table.length; at += ENTRIES) {
      if (table[at + COUNT] > 0) {
        int place = Arrays.binarySearch(starts, table[at + LEAST]);
        System.arraycopy(table, at, bins, ENTRIES * place, ENTRIES);
      }
    }
    return bins;
  }

  /** Sends only the bins in use, since every split sends its histogram to one reducer. */
  private Object writeReplace() {
    return new Packed(this);
  }

  /** A histogram as it travels. */
  private static final class Packed implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] bins;
    private final int slots;
    private final int ignoredBits;

    Packed(Histogram histogram) {
      bins = histogram.bins();
      slots = histogram.slots;
      ignoredBits = histogram.ignoredBits;
    }

    private Object readResolve() {
      Histogram histogram = new Histogram();
      histogram.table = bins;
      histogram.rebuild(slots, ignoredBits);
      return histogram;
    }
  }
}
