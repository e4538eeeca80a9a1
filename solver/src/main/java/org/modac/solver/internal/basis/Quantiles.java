package org.modac.solver.internal.basis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Equally spaced quantiles of type 7 (Hyndman and Fan 1996), R's default. An order statistic is
 * exact if its bin holds one distinct value. Otherwise it is interpolated within the bin, so its
 * rank is off by less than the bin's count. A bin too full for that is surveyed again on its own.
 */
final class Quantiles {
  /** The most that a quantile's rank may be off, as a share of the values. */
  static final double RANK_ERROR = 1e-3;

  private final String label;
  private final double fullestBin;
  private final double[] fractions;

  // Two order statistics for each quantile: the sample that holds it, its rank there, and its
  // value, which is NaN until it is found.
  private final int[] samples;
  private final double[] ranks;
  private final double[] values;

  /** Begins the search for some quantiles of a survey's sample. */
  Quantiles(int number, Survey survey, int sample) {
    double count = survey.samples().get(sample).count;
    label = survey.samples().get(sample).label;
    fullestBin = RANK_ERROR * count;
    fractions = new double[number];
    samples = new int[2 * number];
    ranks = new double[2 * number];
    values = new double[2 * number];
    Arrays.fill(samples, sample);
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < number; i++) {
      double index = 1 + (count - 1) * ((i + 1) * (1.0 / (number + 1)));
      ranks[2 * i] = Math.floor(index);
      ranks[2 * i + 1] = Math.ceil(index);
      fractions[i] = index - Math.floor(index);
    }
  }

  /** Takes what it can from a survey, and asks the next one for the rest. */
  void read(Survey survey, Survey next) {
    Map<Integer, double[]> binsBySample = new HashMap<>();
    Map<Double, Integer> asked = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        continue;
      }
      double[] bins =
          binsBySample.computeIfAbsent(samples[i], at -> survey.samples().get(at).histogram.bins());
      int at = 0;
      while (ranks[i] > bins[at + Histogram.COUNT]) {
        ranks[i] -= bins[at + Histogram.COUNT];
        at += Histogram.ENTRIES;
      }
      double count = bins[at + Histogram.COUNT];
      double least = bins[at + Histogram.LEAST];
      double greatest = bins[at + Histogram.GREATEST];
      if (least == greatest) {
        values[i] = least;
      } else if (count <= fullestBin) {
        values[i] = least + (greatest - least) * (ranks[i] - 1) / (count - 1);
      } else {
        samples[i] =
            asked.computeIfAbsent(
                least,
                from -> next.ask(new Survey.Sample(label, from, greatest, new Histogram(), null)));
      }
    }
  }

  double[] values() {
    double[] quantiles = new double[fractions.length];
    for (int i = 0; i < quantiles.length; i++) {
      double low = values[2 * i];
      double high = values[2 * i + 1];
      quantiles[i] = low == high ? low : (1 - fractions[i]) * low + fractions[i] * high;
    }
    return quantiles;
  }
}
