package org.modac.solver.internal.renewal;

import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/**
 * Weak normal priors, as summaries of no rows. They only choose the point at which rows are
 * summarised, and are never stored.
 */
final class Priors {
  /** A standard deviation of 2 on the scale of the predictor, for each column. */
  private static final double RIDGE = 0.25;

  /** The information, in events, with which a stratum is drawn towards the pooled estimate. */
  private static final double STRATUM_INFORMATION = 2;

  private Priors() {}

  /** Returns a ridge about a finite solution, which keeps separated coefficients finite. */
  static Summary ridge(Family family, Solution start) {
    Summary like = start.summary();
    Basis basis = start.basis();
    double[] leverage = basis.leverage(like);
    double ridge = RIDGE * StepSize.dispersion(family, like);
    double[][] information = Symmetric.zero(like.columns().size());
    for (int j = 0; j < basis.size(); j++) {
      int at = like.indexOf(basis.model().columns().get(j));
      if (at >= 0 && !start.isDropped(j)) {
        information[at][at] = ridge * leverage[j] * leverage[j];
      }
    }
    return about(start, information);
  }

  /**
   * Returns a small share of the pooled information, about the pooled estimate (Zellner 1986). It
   * does not depend on how the columns are coded.
   */
  static Summary towards(Family family, Solution pooled) {
    Summary like = pooled.summary();
    double unit = RangeSums.in(like.extras()).unit();
    double events = like.workingSquares(0) * unit * unit / StepSize.dispersion(family, like);
    double[][] information = Symmetric.zero(like.columns().size());
    if (events > 0) {
      Symmetric.add(information, STRATUM_INFORMATION / events, like.information());
    }
    return about(pooled, information);
  }

  private static Summary about(Solution centre, double[][] information) {
    Summary like = centre.summary();
    Summary prior =
        new Summary(
            like.columns(), like.origins(), information, Symmetric.zero(information.length));
    prior.set(Margin.POINT, centre.basis().point(centre.estimate()).over(like.columns()));
    return prior;
  }
}
