package org.modac.solver.internal.strata;

import java.util.List;
import java.util.function.IntFunction;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;

/** The unpenalised minimum of the strata's quadratics. */
interface JointFit {
  /** Fits strata that are independent if the coupling is null. Coupled strata have no weights. */
  static JointFit of(Layout layout, List<Quadratic> strata, double[] weights, Coupling coupling) {
    return coupling == null
        ? new IndependentFit(layout, strata, weights)
        : new CoupledFit(layout, strata, coupling);
  }

  /** Returns the flat minimiser, which must not be changed. */
  double[] estimate();

  /** Returns the flat Newton step for the given score of each stratum. */
  double[] step(IntFunction<double[]> scores);

  /** Returns the variances of a stratum's fused coefficients, given those that are not its own. */
  double[] ownVariances(int stratum);

  /** Returns the covariance of the estimate, from the variance of each stratum's score. */
  StrataCovariance covariance(List<double[][]> scoreVariances);

  /** Draws a score for each stratum, from the variance of each and a source of standard normals. */
  double[][] drawScores(List<double[][]> scoreVariances, IntFunction<double[]> normals);
}
