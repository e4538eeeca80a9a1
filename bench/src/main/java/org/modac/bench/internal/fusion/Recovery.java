package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Figures;
import org.modac.solver.internal.strata.FusedFit;

/** How well one covariate's groups are found in one replicate. */
public final class Recovery {
  public final long groups;
  public final double squaredError;

  /** The share of equal pairs that were fused. */
  public final double sensitivity;

  /** The share of unequal pairs that were kept apart; NaN if there are none. */
  public final double specificity;

  /** Compares the true coefficient of each stratum with its estimate. */
  public Recovery(double[] truth, IntToDoubleFunction estimateOf) {
    double[] estimate = IntStream.range(0, truth.length).mapToDouble(estimateOf).toArray();
    Average equal = new Average();
    Average unequal = new Average();
    Average squares = new Average();
    for (int k = 0; k < truth.length; k++) {
      squares.add(Math.pow(estimate[k] - truth[k], 2));
      for (int other = 0; other < k; other++) {
        boolean fused = estimate[k] == estimate[other];
        if (truth[k] == truth[other]) {
          equal.add(fused ? 1 : 0);
        } else {
          unequal.add(fused ? 0 : 1);
        }
      }
    }
    groups = Arrays.stream(estimate).distinct().count();
    squaredError = squares.mean();
    sensitivity = equal.mean();
    specificity = unequal.mean();
  }

  /** Measures the fused estimates of a column, and adds the figures under its number. */
  public static void add(FusedFit fit, int column, double[] truth, Figures figures) {
    Recovery found = new Recovery(truth, k -> fit.estimate(column, k));
    figures.add("groups " + column, (double) found.groups);
    figures.add("sensitivity " + column, found.sensitivity);
    figures.add("specificity " + column, found.specificity);
    figures.add("error " + column, found.squaredError);
  }
}
