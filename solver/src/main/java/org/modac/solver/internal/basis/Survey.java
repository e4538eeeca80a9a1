package org.modac.solver.internal.basis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What one pass learns about the arguments of the bases. It travels empty to every task. */
public final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Sample> samples = new ArrayList<>();
  private long checksum;

  /** The values of one basis's argument that lie in a closed interval. */
  public static final class Sample implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The basis's label in the formula. */
    public final String label;

    private final double from;
    private final double to;

    /** Null unless quantiles are wanted. */
    final Histogram histogram;

    /** Null unless moments are wanted. */
    final PowerSums sums;

    double count;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;

    Sample(String label, double from, double to, Histogram histogram, PowerSums sums) {
      this.label = label;
      this.from = from;
      this.to = to;
      this.histogram = histogram;
      this.sums = sums;
    }

    static Sample ofAll(String label, Histogram histogram, PowerSums sums) {
      return new Sample(label, -Double.MAX_VALUE, Double.MAX_VALUE, histogram, sums);
    }

    /** Adds a value a positive whole number of times. One that is not finite is left out. */
    public void add(double value, double times) {
      if (value >= from && value <= to) {
        // Adding zero turns -0 into 0.
        double plain = value + 0.0;
        count += times;
        least = Math.min(least, plain);
        greatest = Math.max(greatest, plain);
        if (histogram != null) {
          histogram.add(plain, times);
        }
        if (sums != null) {
          sums.add(plain, times);
        }
      }
    }

    private void merge(Sample other) {
      count += other.count;
      least = Math.min(least, other.least);
      greatest = Math.max(greatest, other.greatest);
      if (histogram != null) {
        histogram.merge(other.histogram);
      }
      if (sums != null) {
        sums.merge(other.sums);
      }
    }
  }

  /** Asks for a sample, and returns its index. */
  int ask(Sample sample) {
    samples.add(sample);
    return samples.size() - 1;
  }

  public List<Sample> samples() {
    return Collections.unmodifiableList(samples);
  }

  /** Returns the sum of what the readers reported, by which they tell that their parts met. */
  public long checksum() {
    return checksum;
  }

  public void addChecksum(long part) {
    checksum += part;
  }

  /** Adds the same survey of other rows. */
  public void merge(Survey other) {
    checksum += other.checksum;
    for (int i = 0; i < samples.size(); i++) {
      samples.get(i).merge(other.samples.get(i));
    }
  }
}
