package org.modac.solver.internal.fusion;

import java.util.Arrays;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;

/** How EBIC counts the models that are as large as a given one. */
public enum ModelSpace {
  /** Σ C(K, df of a column), over all columns (Tang 2018, equation 2.8). */
  BY_COLUMN {
    @Override
    double logModels(Layout layout, int[] free) {
      // The terms themselves may overflow.
      double[] logs =
          Arrays.stream(free)
              .mapToDouble(df -> LogBinomialCoefficient.value(layout.strata, df))
              .toArray();
      double largest = Arrays.stream(logs).max().orElse(0);
      return largest + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
    }
  },
  /** P to the power df, for P coefficients in all: the form that Tang and Song (2021) cite. */
  JOINT {
    @Override
    double logModels(Layout layout, int[] free) {
      return Arrays.stream(free).sum() * Math.log(layout.size());
    }
  };

  /** Returns the logarithm of the count, given each column's degrees of freedom. */
  abstract double logModels(Layout layout, int[] free);
}
