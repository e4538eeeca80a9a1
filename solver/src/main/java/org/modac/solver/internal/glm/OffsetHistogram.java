package org.modac.solver.internal.glm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Outcomes;

/**
 * Gives Σ w·log(1 + exp(a + offset)) for any intercept a, from sums that add across blocks. The
 * logistic null deviance has no closed form when there is an offset.
 *
 * <p>Each bin holds Σ w·δ^k for k = 0 to 3, with δ the offset's distance from the bin's centre. The
 * Taylor remainder is below 1e-7 a row, and zero without an offset.
 */
final class OffsetHistogram {
  private static final double WIDTH = 0.125;
  private static final int POWERS = 4;
  private static final int LAST_BIN = 8000;

  private final double[] sums;
  private final int start;

  OffsetHistogram(double[] sums, int start) {
    this.sums = sums;
    this.start = start;
  }

  /** Returns the bins, after {@code start} zeros. Their order is 0, −1, 1, −2, 2 and so on. */
  static double[] of(Outcomes outcomes, int size, int start) {
    double[] sums = new double[start + POWERS];
    for (int i = 0; i < size; i++) {
      int bin =
          (int) Math.max(-LAST_BIN, Math.min(LAST_BIN, Math.rint(outcomes.offset[i] / WIDTH)));
      int at = start + POWERS * (bin < 0 ? -2 * bin - 1 : 2 * bin);
      if (at >= sums.length) {
        sums = Arrays.copyOf(sums, at + POWERS);
      }
      double delta = outcomes.offset[i] - bin * WIDTH;
      double term = outcomes.weight[i];
      for (int k = 0; k < POWERS && term != 0; k++) {
        sums[at + k] += term;
        term *= delta;
      }
    }
    return sums;
  }

  double totalWeight() {
    return IntStream.iterate(start, at -> at < sums.length, at -> at + POWERS)
        .mapToDouble(at -> sums[at])
        .sum();
  }

  double cumulant(double intercept) {
    return expand(intercept, 0);
  }

  /** Returns the intercept at which the expected number of events is as given. */
  double interceptFor(double events) {
    double low = -2 * LAST_BIN * WIDTH;
    double high = -low;
    for (int halving = 0; halving < 64; halving++) {
      double middle = (low + high) / 2;
      if (expand(middle, 1) < events) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double expand(double intercept, int derivative) {
    double total = 0;
    for (int index = 0; start + POWERS * index < sums.length; index++) {
      int bin = index % 2 == 0 ? index / 2 : -(index + 1) / 2;
      double eta = intercept + bin * WIDTH;
      double mean = 1 / (1 + Math.exp(-eta));
      double variance = mean * (1 - mean);
      double[] derivatives = {
        Math.max(eta, 0) + Math.log1p(Math.exp(-Math.abs(eta))),
        mean,
        variance,
        variance * (1 - 2 * mean),
        variance * (1 - 6 * variance)
      };
      double factorial = 1;
      for (int k = 0; k < POWERS; k++) {
        total += sums[start + POWERS * index + k] * derivatives[k + derivative] / factorial;
        factorial *= k + 1;
      }
    }
    return total;
  }
}
