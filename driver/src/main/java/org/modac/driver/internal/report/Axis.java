package org.modac.driver.internal.report;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A range of values, with a little room at both ends. */
final class Axis {
  final String title;
  final double low;
  final double high;
  final Map<Double, String> ticks;

  /** Covers the finite ones of some values. Under an exponential scale they are logarithms. */
  Axis(String title, Scale scale, DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 0 : range.getMax();
    double room = most > least ? 0.04 * (most - least) : Math.max(0.5, 0.04 * Math.abs(most));
    this.title = title;
    low = least - room;
    high = most + room;
    ticks = scale.ticks(low, high);
  }

  private Axis(String title, double high) {
    this.title = title;
    this.high = high;
    low = 0;
    ticks = Scale.PLAIN.ticks(low, high);
  }

  /** Returns an axis for bars, which starts at exactly zero. */
  static Axis fromZero(String title, double high) {
    return new Axis(title, high);
  }

  boolean covers(double value) {
    return value >= low && value <= high;
  }

  /** Returns a value's place from 0 to 1; one outside is put at the nearer end. */
  double share(double value) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }
}
