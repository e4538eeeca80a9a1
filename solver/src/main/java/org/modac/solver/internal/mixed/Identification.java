package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/** Finds, from the first pass, the models and rows for which a variance has no estimate. */
final class Identification {
  /** A random column is absorbed if the fixed ones leave less than this share of its squares. */
  private static final double ABSORBED = 1e-9;

  private Identification() {}

  /**
   * Tells whether the fixed columns can give every group any effects, as {@code factor(g)} does
   * beside {@code (1 | g)}. The restricted likelihood is then the same at every variance.
   *
   * @throws ConditionException if they absorb some of the random columns and not all
   */
  static boolean areGroupsAbsorbed(Expansion first) {
    RandomColumns random = first.coordinates.random;
    if (first.groups.size() == 1) {
      return true;
    }
    double[][] left = leftByFixed(first);
    double least = ABSORBED * first.coordinates.pooled.information()[0][0];
    // Elimination within a block also finds a combination of its columns that is absorbed.
    for (int j = 0; j < left.length; j++) {
      for (int k = j + 1; k < left.length && left[j][j] > least; k++) {
        if (random.blocks.get(k).equals(random.blocks.get(j))) {
          Vectors.add(left[k], -left[k][j] / left[j][j], left[j], left.length);
        }
      }
    }
    List<String> absorbed =
        IntStream.range(0, left.length)
            .filter(j -> left[j][j] <= least)
            .mapToObj(random.names::get)
            .collect(Collectors.toList());
    if (!absorbed.isEmpty() && absorbed.size() < left.length) {
      throw MixedCondition.PARTLY_ABSORBED.refusal(absorbed);
    }
    return !absorbed.isEmpty();
  }

  /** Returns the groups' sum of Z'WZ − Z'WX·(X'WX)⁻¹·X'WZ, where X'WX is that of all rows. */
  private static double[][] leftByFixed(Expansion first) {
    Coordinates coordinates = first.coordinates;
    int size = coordinates.random.size();
    Cholesky fixed = Cholesky.of(Arrays.copyOf(first.fixed.information, coordinates.shape));
    double[][] left = new double[size][size];
    double[][] halves = new double[size][];
    for (GroupMoments group : first.groups) {
      Arrays.setAll(halves, k -> fixed.forward(Arrays.copyOf(group.cross[k], coordinates.shape)));
      for (int k = 0; k < size; k++) {
        for (int l = 0; l < size; l++) {
          left[k][l] += group.cross[k][coordinates.width + l] - Vectors.dot(halves[k], halves[l]);
        }
      }
    }
    return left;
  }

  /** Tells whether every group of a binomial response has only events or none. */
  static boolean areUniform(Family family, Collection<Summary> groups) {
    return groups.stream()
        .allMatch(group -> family.isUniform(group.responseSums(), group.get(Margin.SUM)[0]));
  }
}
