package org.modac.solver.internal.predict;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.summary.Summary;

/**
 * What a fit knows of its free parameters. A pooled model has one per column of the basis; a fused
 * model has one per column and group of strata.
 */
public final class Parameters {
  /** Per stratum and column of the basis, the parameter that is its coefficient. */
  final int[][] places;

  final double[] estimates;

  /** The parameters whose estimates are infinite. */
  final BitSet separated;

  /** The information, and the variance of the score if that is no multiple of it. */
  final Quadratic quadratic;

  /** Per parameter, the least pivot that counts as information. */
  final double[] floor;

  public Parameters(
      int[][] places, double[] estimates, BitSet separated, Quadratic quadratic, double[] floor) {
    this.places = places;
    this.estimates = estimates;
    this.separated = separated;
    this.quadratic = quadratic;
    this.floor = floor;
  }

  /** Returns the parameters of a pooled fit, given its estimates in the user's units. */
  static Parameters pooled(PooledFit fit, Basis basis, double[] reported) {
    double[] known = aliasedAsZero(reported);
    double[] estimates = basis.fromReported(known);
    Summary summary = basis.view(fit.summary());
    BitSet separated = new BitSet();
    IntStream.range(0, basis.size()).filter(fit.convergence()::isSeparated).forEach(separated::set);
    return new Parameters(
        new int[][] {IntStream.range(0, basis.size()).toArray()},
        estimates,
        separated,
        basis.reduce(summary, fit.solution().point()),
        basis.noise(summary));
  }

  /** Returns, per parameter, the value that its column has in the given array. */
  double[] spread(double[] byColumn) {
    double[] byParameter = new double[estimates.length];
    for (int[] stratum : places) {
      for (int j = 0; j < stratum.length; j++) {
        byParameter[stratum[j]] = byColumn[j];
      }
    }
    return byParameter;
  }

  static double[] aliasedAsZero(double[] estimates) {
    return Arrays.stream(estimates).map(value -> Double.isNaN(value) ? 0 : value).toArray();
  }
}
