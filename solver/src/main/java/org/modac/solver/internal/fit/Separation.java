package org.modac.solver.internal.fit;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.newton.Tolerances;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Tells separated coefficients from aliased ones over the Newton passes. An aliased column has no
 * information in any pass. A separated one loses it, so that its variance grows without limit
 * (Lesaffre and Albert 1989).
 */
final class Separation {
  /** A score statistic U²/(φJ) above this is more than a separated coefficient can keep. */
  private static final double RESIDUAL_SCORE = 1e-4;

  /** The fall in deviance per event beyond which a partial likelihood is taken to be monotone. */
  private static final double MONOTONE_GAIN = 4;

  final BitSet aliased = new BitSet();
  final BitSet diverging = new BitSet();

  /** For how many passes in a row some variance has grown. */
  int passesOfGrowth;

  /** Whether a column that once had information has none in the latest pass. */
  boolean lostRank;

  private final Family family;
  private final Basis basis;

  Separation(Family family, Solution start) {
    this.family = family;
    basis = start.basis();
    IntStream.range(0, basis.size()).filter(start::isDropped).forEach(aliased::set);
  }

  /**
   * Compares a solution's variances with those before it. A coefficient diverges if it is newly
   * dropped, or if its variance grows and exceeds 1 on the scale of the predictor.
   */
  void update(double[] before, Solution solution, double[] leverage, double dispersion) {
    BitSet lost = new BitSet();
    for (int j = 0; j < basis.size(); j++) {
      aliased.set(j, aliased.get(j) && solution.isDropped(j));
      lost.set(j, solution.isDropped(j) && !aliased.get(j));
    }
    lostRank = !lost.isEmpty();
    // Dropping a column shrinks the variances of those that diverge with it, so they stay listed.
    if (!lostRank) {
      diverging.clear();
    }
    diverging.or(lost);
    double[] after = solution.modelVariances();
    boolean grew = false;
    for (int j = 0; j < after.length; j++) {
      if (after[j] > Tolerances.VARIANCE_GROWTH * before[j]) {
        grew = true;
        if (dispersion * after[j] * leverage[j] * leverage[j] > 1) {
          diverging.set(j);
        }
      }
    }
    passesOfGrowth = grew ? passesOfGrowth + 1 : 0;
  }

  /**
   * Refuses a fit in which a dropped column keeps a score U − Jd. A separated coefficient loses its
   * score with its information, so this one was lost to rounding: an extreme value put the column's
   * origin far from all other rows.
   */
  void refuseLossToRounding(Solution solution, double[] point) {
    Summary summary = solution.summary();
    // In the heavy tails of the cauchit link a score outlasts its information.
    if (!lostRank || isMonotone(summary) || family.link() == Link.CAUCHIT) {
      return;
    }
    Quadratic quadratic = basis.reduce(summary, point);
    double[] score =
        Vectors.plus(quadratic.score, -1, Symmetric.times(quadratic.information, solution.step()));
    double dispersion = StepSize.dispersion(family, summary);
    for (int j = 0; j < score.length; j++) {
      double mostInformation =
          Math.max(
              Cholesky.TOLERANCE * quadratic.information[j][j],
              summary.profilingNoise(basis.model().columns().get(j)));
      if (solution.isDropped(j)
          && !aliased.get(j)
          && score[j] * score[j] > RESIDUAL_SCORE * dispersion * mostInformation
          && mostInformation > 0) {
        throw FitCondition.EXTREME_VALUES.refusal(basis.model().names().get(j));
      }
    }
  }

  /**
   * Tells whether a covariate orders the event times (Bryson and Johnson 1981). It then loses its
   * information to rounding while close times still have a score, and yet is truly separated.
   */
  private boolean isMonotone(Summary summary) {
    return summary.isProfiled()
        && family.nullDeviance(summary.responseSums(), 0) - summary.get(Total.EVALUATED_DEVIANCE)
            > MONOTONE_GAIN * summary.workingSquares(0);
  }
}
