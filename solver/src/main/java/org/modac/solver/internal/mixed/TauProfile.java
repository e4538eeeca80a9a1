package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.modac.solver.internal.linalg.Vectors;

/**
 * An expansion's criterion with one column's τ held. Its parameters are θ and, if σ is free, the
 * logarithm of σ over its estimate.
 */
final class TauProfile {
  private final Expansion expansion;
  private final RandomColumns random;
  private final TauIntervals.Scale scale;
  private final int column;
  private final double sigma;
  private final double unit;

  TauProfile(Expansion expansion, TauIntervals.Scale scale, int column, double sigma) {
    this.expansion = expansion;
    this.scale = scale;
    this.column = column;
    this.sigma = sigma;
    random = expansion.coordinates.random;
    unit = expansion.unit();
  }

  /** Returns the parameters that minimise the criterion at τ. */
  double[] best(double tau, double[] start) {
    Descent descent =
        new Descent(
            at -> value(tau, at),
            at ->
                DoubleStream.concat(Arrays.stream(random.scales(at, unit)), DoubleStream.of(1))
                    .toArray());
    return descent.minimise(
        Arrays.copyOf(start, random.parameters() + (scale.logVariance() > 0 ? 1 : 0)));
  }

  /** Adds the distance to {@link #lambda}, for the criterion would otherwise be flat along it. */
  double value(double tau, double[] at) {
    double wanted = tau / sigma(at);
    double distance =
        (wanted - TauIntervals.length(random.loadings(random.lambda(at), column)))
            / (wanted + unit * TauIntervals.length(random.toUser[column]));
    return scale.criterion(expansion.at(lambda(tau, at)), sigma(at)) + distance * distance;
  }

  /** Returns the Λ nearest to the parameters' own that gives the column the deviation τ. */
  double[][] lambda(double tau, double[] at) {
    double[][] lambda = random.lambda(at);
    double[] loadings = random.loadings(lambda, column);
    double[] direction = random.toUser[column];
    double now = TauIntervals.length(loadings);
    double stretch = (now > 0 ? tau / sigma(at) / now - 1 : 0) / Vectors.dot(direction, direction);
    for (int k = 0; k < lambda.length; k++) {
      Vectors.add(lambda[k], stretch * direction[k], loadings, loadings.length);
    }
    return lambda;
  }

  private double sigma(double[] at) {
    return at.length > random.parameters() ? sigma * Math.exp(at[at.length - 1]) : sigma;
  }
}
