package org.modac.solver.internal.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The entries of a covariance matrix V that x'Vx can need. A row has at most one non-zero parameter
 * in each term, such as one level of a factor, so within a term only the diagonal is kept. Beside a
 * few covariates, a factor then costs memory linear in its levels.
 */
final class Covariances implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] diagonal;

  /** Each parameter's place in an order that keeps terms together, the largest first. */
  private final int[] rank;

  /** Per parameter, its covariances with those of earlier terms, by rank. */
  private final double[][] earlier;

  /**
   * Picks the entries.
   *
   * @param times multiplies the covariance matrix by a vector
   */
  Covariances(int[] term, UnaryOperator<double[]> times) {
    int size = term.length;
    Map<Integer, List<Integer>> byTerm =
        IntStream.range(0, size)
            .boxed()
            .collect(Collectors.groupingBy(i -> term[i], TreeMap::new, Collectors.toList()));
    List<List<Integer>> terms = new ArrayList<>(byTerm.values());
    terms.sort(Comparator.comparingInt(list -> -list.size()));
    int[] order = terms.stream().flatMap(List::stream).mapToInt(i -> i).toArray();
    diagonal = new double[size];
    rank = new int[size];
    earlier = new double[size][];
    int placed = 0;
    for (List<Integer> parameters : terms) {
      int start = placed;
      for (int i : parameters) {
        double[] unit = new double[size];
        unit[i] = 1;
        double[] column = times.apply(unit);
        rank[i] = placed++;
        diagonal[i] = column[i];
        earlier[i] = Arrays.stream(order, 0, start).mapToDouble(j -> column[j]).toArray();
      }
    }
  }

  /** Returns the variance of a contrast that has at most one parameter of each term. */
  double of(Contrast contrast) {
    int[] places = contrast.places;
    double[] values = contrast.values;
    double variance = 0;
    for (int a = 0; a < contrast.size; a++) {
      double[] row = earlier[places[a]];
      double cross = 0;
      for (int b = 0; b < contrast.size; b++) {
        int at = rank[places[b]];
        if (at < row.length) {
          cross += row[at] * values[b];
        }
      }
      variance += values[a] * (values[a] * diagonal[places[a]] + 2 * cross);
    }
    return variance;
  }
}
