package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.Locale;

/** How well one covariate's groups are found, on average over replicates. */
public final class Recovery {
  private final double[] truth;
  private int replicates;
  private double groups;
  private double squaredError;
  private double equalPairs;
  private double equalFound;
  private double unequalPairs;
  private double unequalFound;

  /** Starts from the true coefficient of each stratum. */
  public Recovery(double[] truth) {
    this.truth = truth;
  }

  /** Adds one replicate's estimate for each stratum. */
  public void add(double[] estimate) {
    replicates++;
    groups += (double) Arrays.stream(estimate).distinct().count();
    for (int k = 0; k < truth.length; k++) {
      squaredError += Math.pow(estimate[k] - truth[k], 2) / truth.length;
      for (int other = 0; other < k; other++) {
        if (truth[k] == truth[other]) {
          equalPairs++;
          equalFound += estimate[k] == estimate[other] ? 1 : 0;
        } else {
          unequalPairs++;
          unequalFound += estimate[k] == estimate[other] ? 0 : 1;
        }
      }
    }
  }

  /** Returns the share of equal pairs that were fused. */
  public double sensitivity() {
    return equalFound / equalPairs;
  }

  /** Returns the share of unequal pairs that were kept apart; NaN if there are none. */
  public double specificity() {
    return unequalFound / unequalPairs;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "groups %6.2f  sensitivity %.3f  specificity %5.3f  MSE %.4f",
        groups / replicates,
        sensitivity(),
        specificity(),
        squaredError / replicates);
  }
}
