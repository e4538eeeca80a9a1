package org.modac.bench.internal.study;

import java.util.Locale;

/** A mean over replicates, with its Monte Carlo error. */
public final class Average {
  private int count;
  private double mean;
  private double squares;

  /** Adds one replicate's value, unless it is NaN. */
  public void add(double value) {
    if (!Double.isNaN(value)) {
      double distance = value - mean;
      mean += distance / ++count;
      squares += distance * (value - mean);
    }
  }

  public double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  /** Returns the mean and, in brackets, its standard error. A single replicate has none. */
  public String format(int decimals) {
    String number = "%." + decimals + "f";
    if (count == 1) {
      return String.format(Locale.ROOT, number, mean);
    }
    return count == 0
        ? "–"
        : String.format(
            Locale.ROOT,
            number + " (" + number + ")",
            mean,
            Math.sqrt(squares / Math.max(1, count - 1) / count));
  }
}
