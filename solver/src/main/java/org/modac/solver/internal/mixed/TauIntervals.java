package org.modac.solver.internal.mixed;

import java.util.Arrays;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.variation.ProfileInterval;

/** Intervals for the random columns' standard deviations, with all else at its best. */
final class TauIntervals {

  /** In standard errors. */
  private static final double TOLERANCE = 1e-4;

  /** Below this error of log τ the profile is quadratic in it, to about 0.2% of τ. */
  private static final double QUADRATIC_ERROR = 0.025;

  private final Expansion expansion;
  private final RandomColumns random;
  private final VarianceSearch search;
  private final Scale scale;
  private final double[] theta;
  private final Cholesky information;
  private final double confidence;

  /** How the residual deviation σ enters the criterion. */
  interface Scale {
    /** That of a family whose dispersion is 1. */
    Scale FIXED = new Scale() {};

    default double sigma(Expansion.Profile profile) {
      return 1;
    }

    /** Returns the variance of log σ given θ; 0 if σ is fixed. */
    default double logVariance() {
      return 0;
    }

    default double criterion(Expansion.Profile profile, double sigma) {
      return profile.criterion();
    }
  }

  /** Corrects the ends that an expansion gave, where it is not exact. */
  interface Correction {
    double[] apply(int column, double tau, double[] ends);
  }

  TauIntervals(
      Expansion expansion,
      VarianceSearch search,
      Scale scale,
      double[] theta,
      Cholesky information,
      double confidence) {
    this.expansion = expansion;
    this.search = search;
    this.scale = scale;
    this.theta = theta;
    this.information = information;
    this.confidence = confidence;
    random = expansion.coordinates.random;
  }

  double[] of(int column, Correction correction) {
    Expansion.Profile best = expansion.at(theta);
    double sigma = scale.sigma(best);
    double tau = sigma * length(random.loadings(random.lambda(theta), column));
    double error = tau > 0 ? logError(column) : Double.NaN;
    if (error < QUADRATIC_ERROR) {
      double ratio = Math.exp(Reference.NORMAL.criticalValue(confidence) * error);
      return new double[] {tau / ratio, tau * ratio};
    }
    double least = scale.criterion(best, sigma);
    double distance =
        (tau + sigma * search.unit * length(random.toUser[column]))
            / Math.sqrt(expansion.groups.size());
    TauProfile profile = new TauProfile(expansion, scale, column, sigma);
    double[] start = search.nudged(theta);
    double[] ends =
        new ProfileInterval(
                held -> profile.value(held, profile.best(held, start)) - least,
                confidence,
                TOLERANCE)
            .around(tau, distance);
    return correction.apply(column, tau, ends);
  }

  private double logError(int column) {
    double[][] slopes =
        search.descent.derivatives(
            at ->
                new double[] {
                  Math.log(
                      scale.sigma(expansion.at(at))
                          * length(random.loadings(random.lambda(at), column)))
                },
            theta);
    double[] gradient = Arrays.stream(slopes).mapToDouble(slope -> slope[0]).toArray();
    return information.rank() < theta.length
        ? Double.NaN
        : Math.sqrt(scale.logVariance() + Vectors.dot(gradient, information.solve(gradient)));
  }

  static double length(double[] vector) {
    return Math.sqrt(Vectors.dot(vector, vector));
  }
}
