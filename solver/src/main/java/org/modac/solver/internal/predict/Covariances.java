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
 * The entries of a covariance matrix that a row can need. Parameters come in families of which a
 * row uses at most one, such as the levels of a factor, so only the diagonal is kept within a
 * family. Beside a few covariates, a factor then costs memory linear in its levels.
 */
final class Covariances implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] diagonal;

  /** Each parameter's place in an order that keeps families together, the largest first. */
  private final int[] rank;

  /** Per parameter, its covariances with those of earlier families, by rank. */
  private final double[][] earlier;

  /**
   * Picks the entries.
   *
   * @param times multiplies the covariance matrix by a vector
   */
  Covariances(int[] family, UnaryOperator<double[]> times) {
    int size = family.length;
    Map<Integer, List<Integer>> members =
        IntStream.range(0, size)
            .boxed()
            .collect(Collectors.groupingBy(i -> family[i], TreeMap::new, Collectors.toList()));
    List<List<Integer>> families = new ArrayList<>(members.values());
    families.sort(Comparator.comparingInt(list -> -list.size()));
    int[] order = families.stream().flatMap(List::stream).mapToInt(i -> i).toArray();
    diagonal = new double[size];
    rank = new int[size];
    earlier = new double[size][];
    int placed = 0;
    for (List<Integer> parameters : families) {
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

  /** Returns the variance of a contrast that has at most one parameter of each family. */
  double of(Contrast contrast) {
    int[] ranks = new int[contrast.size];
    Arrays.setAll(ranks, a -> rank[contrast.places[a]]);
    double variance = 0;
    for (int a = 0; a < ranks.length; a++) {
      double[] row = earlier[contrast.places[a]];
      double cross = 0;
      for (int b = 0; b < ranks.length; b++) {
        if (ranks[b] < row.length) {
          cross += row[ranks[b]] * contrast.values[b];
        }
      }
      variance +=
          contrast.values[a] * (contrast.values[a] * diagonal[contrast.places[a]] + 2 * cross);
    }
    return variance;
  }
}
