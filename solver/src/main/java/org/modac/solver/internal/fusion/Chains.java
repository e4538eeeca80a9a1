package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The contrast matrix D of the fusion penalty (Tang and Song 2016). Each column's strata form a
 * chain, in order of their initial estimates; a common column is a chain of one.
 *
 * <p>Positions run through the chains one after another, and each has one contrast. Contrast i is
 * the coefficient at position i + 1 less that at i. A chain's last contrast is instead the
 * coefficient at its anchor, the position whose initial estimate is nearest zero.
 */
final class Chains implements Serializable {
  private static final long serialVersionUID = 1L;

  final Layout layout;

  /** The index in the flat vector of each position. */
  final int[] place;

  /** The position of each column's anchor. */
  final int[] anchor;

  /** Ties go to the earlier stratum. */
  Chains(Layout layout, double[] initial) {
    this.layout = layout;
    place = new int[layout.size()];
    anchor = new int[layout.columns()];
    for (int column = 0; column < anchor.length; column++) {
      int start = start(column);
      int[] sorted = sorted(initial, start, end(column));
      System.arraycopy(sorted, 0, place, start, sorted.length);
      anchor[column] =
          IntStream.range(start, end(column))
              .boxed()
              .min(
                  Comparator.<Integer>comparingDouble(i -> Math.abs(initial[place[i]]))
                      .thenComparingInt(i -> place[i]))
              .orElseThrow();
    }
  }

  /** Returns the indices from start up to end, by rising value. */
  static int[] sorted(double[] values, int start, int end) {
    return IntStream.range(start, end)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i] + 0.0))
        .mapToInt(i -> i)
        .toArray();
  }

  int start(int column) {
    return layout.index(column, 0);
  }

  int end(int column) {
    return start(column + 1);
  }

  /** Returns the contrasts Dx. */
  double[] contrasts(double[] x) {
    double[] contrasts = new double[x.length];
    for (int column = 0; column < anchor.length; column++) {
      int last = end(column) - 1;
      for (int i = start(column); i < last; i++) {
        contrasts[i] = x[place[i + 1]] - x[place[i]];
      }
      contrasts[last] = x[place[anchor[column]]];
    }
    return contrasts;
  }

  /** Returns the sizes of a column's groups: the runs of positions joined by zero contrasts. */
  int[] groupSizes(int column, double[] contrasts) {
    int[] sizes = new int[end(column) - start(column)];
    int group = 0;
    for (int i = start(column); i < end(column) - 1; i++) {
      sizes[group]++;
      group += contrasts[i] == 0 ? 0 : 1;
    }
    sizes[group]++;
    return Arrays.copyOf(sizes, group + 1);
  }

  /** Returns −D'(slopes·signs), the negative gradient of the penalty at fixed signs. */
  double[] negativeGradient(double[] slopes, double[] contrasts) {
    double[] negativeGradient = new double[contrasts.length];
    for (int column = 0; column < anchor.length; column++) {
      int last = end(column) - 1;
      for (int i = start(column); i < last; i++) {
        double derivative = slopes[i] * Math.signum(contrasts[i]);
        negativeGradient[place[i]] += derivative;
        negativeGradient[place[i + 1]] -= derivative;
      }
      negativeGradient[place[anchor[column]]] -= slopes[last] * Math.signum(contrasts[last]);
    }
    return negativeGradient;
  }

  /**
   * Numbers the runs of coefficients that the penalty holds together, and returns each
   * coefficient's number, or {@link Subspace#ZERO} where the penalty holds the run at zero.
   */
  int[] runs(double[] slopes, double[] contrasts) {
    int[] runs = new int[contrasts.length];
    int count = 0;
    for (int column = 0; column < anchor.length; column++) {
      int last = end(column) - 1;
      int first = start(column);
      boolean pinned = contrasts[last] == 0 && slopes[last] > 0;
      for (int i = first; i <= last; i++) {
        if (i == last || contrasts[i] != 0 || slopes[i] == 0) {
          int run =
              pinned && first <= anchor[column] && anchor[column] <= i ? Subspace.ZERO : count++;
          for (; first <= i; first++) {
            runs[place[first]] = run;
          }
        }
      }
    }
    return runs;
  }
}
