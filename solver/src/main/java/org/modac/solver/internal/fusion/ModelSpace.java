package org.modac.solver.internal.fusion;

import java.util.Arrays;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.apache.commons.numbers.combinatorics.LogFactorial;

/** How EBIC counts the models that are as large as a given one. */
public enum ModelSpace {
  /** Σ C(K, df of a column), over all columns (Tang 2018, equation 2.8). */
  BY_COLUMN {
    @Override
    double logModels(int strata, int[][] sizes, int[] free) {
      // The terms themselves may overflow.
      double[] logs =
          Arrays.stream(free).mapToDouble(df -> LogBinomialCoefficient.value(strata, df)).toArray();
      double largest = Arrays.stream(logs).max().orElse(0);
      return largest + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
    }
  },
  /**
   * The choices of non-zero columns, times the ways to group each column's strata. The ordering is
   * itself estimated, so any grouping could have been chosen, not only the cuts of one chain. A
   * column's first split therefore costs the most.
   */
  PARTITIONS {
    @Override
    double logModels(int strata, int[][] sizes, int[] free) {
      int nonZero = (int) Arrays.stream(free).filter(df -> df > 0).count();
      return LogBinomialCoefficient.value(free.length, nonZero)
          + Arrays.stream(sizes).mapToDouble(ModelSpace::logGroupings).sum();
    }
  };

  /**
   * Returns the logarithm of the count.
   *
   * @param sizes for each column, the number of strata in each of its groups
   * @param free each column's degrees of freedom
   */
  abstract double logModels(int strata, int[][] sizes, int[] free);

  /**
   * Takes the smaller of two counts for g groups of K strata. All partitions are at most g^K / g!.
   * Naming the sizes m and then the members gives C(K − 1, g − 1)·K! / Π m!, which lets one odd
   * stratum among hundreds stand out.
   */
  private static double logGroupings(int[] sizes) {
    LogFactorial logFactorial = LogFactorial.create();
    int strata = Arrays.stream(sizes).sum();
    int groups = sizes.length;
    double all = strata * Math.log(groups) - logFactorial.value(groups);
    double bySize =
        LogBinomialCoefficient.value(strata - 1, groups - 1)
            + logFactorial.value(strata)
            - Arrays.stream(sizes).mapToDouble(logFactorial::value).sum();
    return Math.min(all, bySize);
  }
}
