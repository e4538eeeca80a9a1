package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Finds the coefficients that a sandwich cannot judge. The scores of a level that lies in one
 * cluster sum to zero at the estimate, so the sandwich sees none of that level's error. Other
 * coefficients have a clustered error however few the clusters are, even fewer than the
 * coefficients.
 */
public final class Clusters {
  /**
   * Below this many clusters, or two for each coefficient, the sandwich is noticeably too small.
   */
  private static final int FEW = 30;

  /**
   * A sandwich variance below this share of the model's is zero but for rounding and convergence.
   */
  private static final double VANISHED = 1e-8;

  /** A coefficient has no error if more than this share of its variance is of such levels. */
  private static final double UNSEEN_SHARE = 0.01;

  private Clusters() {}

  /** Tells whether a summary has clusters, but too few for a sandwich of so many coefficients. */
  public static boolean areFew(Summary summary, int coefficients) {
    return summary.get(Total.SUBJECTS) > 0
        && summary.get(Total.SUBJECTS) < Math.max(FEW, 2.0 * coefficients);
  }

  static BitSet withoutError(PooledFit fit) {
    Solution solution = fit.solution();
    Summary summary = fit.summary();
    Basis basis = solution.basis();
    BitSet without = new BitSet();
    double clusters = summary.get(Total.SUBJECTS);
    if (fit.rows() <= fit.rank() || clusters == 1) {
      without.set(0, basis.size());
      return without;
    }
    double[][] information = summary.information();
    double[] score = summary.get(Margin.SCORE);
    // With a single contributing cluster, the sum of squared scores is the square of their sum.
    int[] nested =
        IntStream.range(0, information.length)
            .filter(
                z ->
                    clusters > 0
                        && information[z][z] > 0
                        && summary.columns().get(z).isIndicator()
                        && Math.min(
                                summary.meat()[z][z],
                                Math.abs(summary.meat()[z][z] - score[z] * score[z]))
                            <= VANISHED * fit.dispersion() * information[z][z])
            .toArray();
    if (nested.length > 0) {
      UnaryOperator<double[]> timesInformation = Symmetric.sparseTimes(information);
      double[] variances = solution.modelVariances();
      for (int j = 0; j < basis.size(); j++) {
        double[] loadings =
            timesInformation.apply(basis.point(solution.influence(j)).over(summary.columns()));
        double unseen =
            Arrays.stream(nested)
                .mapToDouble(z -> loadings[z] * loadings[z] / information[z][z])
                .sum();
        without.set(j, !solution.isDropped(j) && unseen > UNSEEN_SHARE * variances[j]);
      }
    }
    return without;
  }

  static List<Condition> warnings(PooledFit fit) {
    long clusters = (long) fit.summary().get(Total.SUBJECTS);
    List<Condition> warnings = new ArrayList<>();
    int judged = fit.rank() - fit.lacksSandwichError().cardinality();
    if (areFew(fit.summary(), judged)) {
      warnings.add(ErrorCondition.FEW_CLUSTERS.of(clusters));
    }
    if (clusters > 0 && !fit.lacksSandwichError().isEmpty()) {
      warnings.add(
          ErrorCondition.WITHIN_ONE_CLUSTER.of(
              fit.lacksSandwichError().stream()
                  .mapToObj(fit.solution().basis().model().names()::get)
                  .collect(Collectors.toList())));
    }
    return warnings;
  }
}
