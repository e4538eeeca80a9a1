package org.modac.driver.internal.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How values are shown: as they are, or as their exponentials on a logarithmic axis. */
enum Scale {
  PLAIN,
  EXPONENTIAL;

  String show(double value) {
    if (this == PLAIN) {
      return Numbers.round(value);
    }
    // A ratio such as 1.0004 must not be rounded to 1.
    double zeros = value == 0 ? 0 : Math.floor(-Math.log10(Math.abs(value)));
    return Numbers.round(
        Math.exp(value), (int) Math.max(3, Math.min(9, (value > 0 ? 3 : 2) + zeros)));
  }

  String interval(double low, double high) {
    return Double.isNaN(low) ? "" : show(low) + " to " + show(high);
  }

  /** Returns labels by position, for round values between two ends. */
  Map<Double, String> ticks(double low, double high) {
    Map<Double, String> ticks = new TreeMap<>();
    double decades = (high - low) / Math.log(10);
    if (this == PLAIN) {
      multiples(low, high).forEach(value -> ticks.put(value, Numbers.tick(value)));
    } else if (decades < 0.8) {
      multiples(Math.exp(low), Math.exp(high))
          .forEach(value -> ticks.put(Math.log(value), Numbers.tick(value)));
    } else {
      double stride = Math.ceil(decades / 5);
      double first = Math.floor(low / Math.log(10) / stride);
      for (int i = 0; i <= 6; i++) {
        for (int digit :
            decades < 2 ? List.of(1, 2, 5) : decades < 3 ? List.of(1, 3) : List.of(1)) {
          double value = digit * Math.pow(10, (first + i) * stride);
          ticks.put(Math.log(value), Numbers.tick(value));
        }
      }
    }
    ticks.keySet().removeIf(place -> !(place >= low && place <= high));
    return ticks;
  }

  /** Returns up to six multiples of 1, 2 or 5 times a power of ten. */
  private static DoubleStream multiples(double low, double high) {
    double least = (high - low) / 5.5;
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        DoubleStream.of(1, 2, 5)
            .map(digit -> digit * power)
            .filter(size -> size >= least)
            .findFirst()
            .orElse(10 * power);
    return IntStream.range(0, 6).mapToDouble(i -> (Math.ceil(low / step) + i) * step);
  }
}
