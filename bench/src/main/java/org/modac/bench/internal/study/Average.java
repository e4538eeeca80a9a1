package org.modac.bench.internal.study;

import java.util.Locale;

/** A mean over replicates, with its Monte Carlo error. */
public final class Average {
  private int count;
  private double mean;
  private double squares;
  private double largest = Double.NEGATIVE_INFINITY;

  /** Adds one replicate's value, unless it is NaN. */
  public void add(double value) {
    if (!Double.isNaN(value)) {
      double distance = value - mean;
      mean += distance / ++count;
      squares += distance * (value - mean);
      largest = Math.max(largest, value);
    }
  }

  public double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  public double largest() {
    return count == 0 ? Double.NaN : largest;
  }

  /** Returns the standard error of the mean; NaN for fewer than two values. */
  public double error() {
    return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1) / count);
  }

  /** Returns the mean and, in brackets, its standard error. A single replicate has none. */
  public String format(int decimals) {
    String number = "%." + decimals + "f";
    if (count == 1) {
      return String.format(Locale.ROOT, number, mean);
    }
    return count == 0
        ? "–"
        : String.format(Locale.ROOT, number + " (" + number + ")", mean, error());
  }
}
