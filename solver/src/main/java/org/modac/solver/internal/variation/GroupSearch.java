package org.modac.solver.internal.variation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits one point, then two and so on, from several starts each, while another point pays. */
final class GroupSearch {
  /** More groups than this are a continuum for every purpose. */
  private static final int MAX_POINTS = 20;

  /** Every start gets a few steps of EM, and only the best goes on. */
  private static final int TRIAL_STEPS = 12;

  private static final int MAX_STEPS = 200;

  private GroupSearch() {}

  /**
   * Returns the distributions by rising number of points.
   *
   * @param partitions for a number of groups, each stratum's group in a partition to start from
   * @param leastGain the search ends after a point that gains less deviance
   */
  static List<PointMasses> run(
      Estimates estimates, double ridge, IntFunction<int[]> partitions, double leastGain) {
    PointMasses last =
        PointMasses.startingAt(estimates, ridge, new double[] {estimates.mean(0)}).improve(1);
    List<PointMasses> fits = new ArrayList<>(List.of(last));
    int[] order =
        IntStream.range(0, estimates.size())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> estimates.value[k]))
            .mapToInt(k -> k)
            .toArray();
    double gain = Double.POSITIVE_INFINITY;
    for (int size = 2;
        size <= Math.min(MAX_POINTS, estimates.informative()) && gain > leastGain;
        size++) {
      PointMasses next =
          Stream.of(
                  last.withWorstFitted(),
                  quantiles(estimates, order, size),
                  means(estimates, partitions.apply(size), size))
              .map(start -> PointMasses.startingAt(estimates, ridge, start).improve(TRIAL_STEPS))
              .min(Comparator.comparingDouble(PointMasses::deviance))
              .orElseThrow()
              .improve(MAX_STEPS);
      gain = last.deviance() - next.deviance();
      fits.add(next);
      last = next;
    }
    return fits;
  }

  /** Returns evenly spaced quantiles of the estimates, weighted by their precision. */
  private static double[] quantiles(Estimates estimates, int[] order, int size) {
    double[] points = new double[size];
    double total = estimates.totalPrecision();
    double passed = 0;
    int g = 0;
    for (int k : order) {
      passed += estimates.precision[k];
      while (g < size && passed >= total * (g + 0.5) / size) {
        points[g++] = estimates.value[k];
      }
    }
    return points;
  }

  private static double[] means(Estimates estimates, int[] partition, int size) {
    double[] sums = new double[size];
    double[] totals = new double[size];
    for (int k = 0; k < partition.length; k++) {
      sums[partition[k]] += estimates.precision[k] * estimates.value[k];
      totals[partition[k]] += estimates.precision[k];
    }
    return IntStream.range(0, size)
        .mapToDouble(g -> totals[g] > 0 ? sums[g] / totals[g] : estimates.mean(0))
        .toArray();
  }
}
