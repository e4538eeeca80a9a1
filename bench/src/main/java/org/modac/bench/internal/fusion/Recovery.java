package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.modac.bench.internal.study.Average;

/** How well one covariate's groups are found, on average over replicates. */
public final class Recovery {
  public final Average groups = new Average();
  public final Average squaredError = new Average();

  /** The share of equal pairs that were fused. */
  public final Average sensitivity = new Average();

  /** The share of unequal pairs that were kept apart. */
  public final Average specificity = new Average();

  private final double[] truth;

  /** Starts from the true coefficient of each stratum. */
  public Recovery(double[] truth) {
    this.truth = truth;
  }

  /** Adds one replicate's estimate for each stratum. */
  public void add(double[] estimate) {
    Average equal = new Average();
    Average unequal = new Average();
    for (int k = 0; k < truth.length; k++) {
      for (int other = 0; other < k; other++) {
        boolean fused = estimate[k] == estimate[other];
        if (truth[k] == truth[other]) {
          equal.add(fused ? 1 : 0);
        } else {
          unequal.add(fused ? 0 : 1);
        }
      }
    }
    groups.add((double) Arrays.stream(estimate).distinct().count());
    squaredError.add(
        IntStream.range(0, truth.length)
            .mapToDouble(k -> Math.pow(estimate[k] - truth[k], 2))
            .average()
            .orElseThrow());
    sensitivity.add(equal.mean());
    specificity.add(unequal.mean());
  }
}
