package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;

/**
 * One stratum's score for the tested and the common columns, less its regression on the score for
 * the free ones (Neyman 1959). An error in the free coefficients changes it only in second order.
 */
final class EfficientScore {
  /** Information is vanishing if a diverging stratum keeps less than this share in one pass. */
  private static final double KEPT_PER_PASS = 0.6;

  final int stratum;
  final double[] score;
  final double[][] information;

  /** Null without a sandwich. */
  final double[][] meat;

  /** The tested columns, counted from 0, on which the stratum holds information. */
  final int[] informed;

  /** The number of free coefficients that the stratum estimates. */
  final int freeRank;

  EfficientScore(Hypothesis hypothesis, NullFit at, int stratum) {
    this.stratum = stratum;
    int free = hypothesis.free;
    Quadratic quadratic = hypothesis.arrange(at.quadratics.get(stratum));
    double[] floor = hypothesis.floor(stratum, at.summary(stratum));
    Elimination elimination = new Elimination(quadratic.information, free, floor);
    freeRank = elimination.own.rank();
    score = elimination.project(quadratic.score);
    information = Symmetric.zero(score.length);
    elimination.addComplement(information, 1, quadratic.information);
    meat = quadratic.meat == null ? null : Symmetric.zero(score.length);
    if (meat != null) {
      elimination.addProjected(meat, 1, quadratic.meat);
    }
    if (at.diverges(stratum)) {
      double[][] before = hypothesis.arrange(at.previous.get(stratum)).information;
      double[][] earlier = Symmetric.zero(score.length);
      new Elimination(before, free, floor).addComplement(earlier, 1, before);
      for (int t = 0; t < hypothesis.tested; t++) {
        if (information[t][t] < KEPT_PER_PASS * earlier[t][t]) {
          floor[free + t] = Double.POSITIVE_INFINITY;
        }
      }
    }
    Cholesky own =
        Cholesky.overwrite(
            Symmetric.copy(Arrays.copyOf(quadratic.information, floor.length)), floor);
    informed =
        IntStream.range(0, hypothesis.tested).filter(t -> !own.isDropped(free + t)).toArray();
  }
}
