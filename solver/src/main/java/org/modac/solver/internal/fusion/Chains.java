package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Each column's strata in order of their initial estimates; a common column is a chain of one.
 *
 * <p>Positions run through the chains one after another. A chain has as many penalised terms as
 * positions: term i is the rise from position i to the next, except that the last term is the value
 * at the anchor, the position that was nearest zero.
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

  /** Returns Dx, the penalised terms. */
  double[] terms(double[] x) {
    double[] terms = new double[x.length];
    for (int column = 0; column < anchor.length; column++) {
      int last = end(column) - 1;
      for (int i = start(column); i < last; i++) {
        terms[i] = x[place[i + 1]] - x[place[i]];
      }
      terms[last] = x[place[anchor[column]]];
    }
    return terms;
  }

  /** Returns the number of positions in each run of a column that no term sets apart. */
  int[] groupSizes(int column, double[] terms) {
    int[] sizes = new int[end(column) - start(column)];
    int group = 0;
    for (int i = start(column); i < end(column) - 1; i++) {
      sizes[group]++;
      group += terms[i] == 0 ? 0 : 1;
    }
    sizes[group]++;
    return Arrays.copyOf(sizes, group + 1);
  }

  /** Returns −D'(slopes·signs), the negative gradient of the penalty while no term changes sign. */
  double[] force(double[] slopes, double[] terms) {
    double[] force = new double[terms.length];
    for (int column = 0; column < anchor.length; column++) {
      int last = end(column) - 1;
      for (int i = start(column); i < last; i++) {
        double pull = slopes[i] * Math.signum(terms[i]);
        force[place[i]] += pull;
        force[place[i + 1]] -= pull;
      }
      force[place[anchor[column]]] -= slopes[last] * Math.signum(terms[last]);
    }
    return force;
  }

  /**
   * Numbers the runs of coefficients that the penalty holds together, and returns each
   * coefficient's number, or {@link Subspace#ZERO} where the penalty holds the run at zero.
   */
  int[] runs(double[] slopes, double[] terms) {
    int[] runs = new int[terms.length];
    int count = 0;
    for (int column = 0; column < anchor.length; column++) {
      int last = end(column) - 1;
      int first = start(column);
      boolean pinned = terms[last] == 0 && slopes[last] > 0;
      for (int i = first; i <= last; i++) {
        if (i == last || terms[i] != 0 || slopes[i] == 0) {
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
