package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Finds θ. The criterion is even in each column of Λ, so θ needs no bounds: a variance of zero or a
 * correlation of ±1 is an ordinary minimum.
 */
final class VarianceSearch {
  /** A parameter is zero if that changes the criterion by less. */
  private static final double INDIFFERENCE = 1e-6;

  // The criterion can have several minima, so a grid of these powers of 4 finds the valley first.
  private static final int LEAST_POWER = -1;
  private static final int GREATEST_POWER = 11;

  /** Zero is a stationary point, so a search leaves it by this share of the unit. */
  private static final double NUDGE = 0.25;

  final Descent descent;
  final double unit;
  private final RandomColumns random;

  VarianceSearch(Expansion expansion, ToDoubleFunction<Expansion.Profile> criterion) {
    random = expansion.coordinates.random;
    unit = expansion.unit();
    descent =
        new Descent(
            theta -> criterion.applyAsDouble(expansion.at(theta)),
            theta -> random.scales(theta, unit));
  }

  /** Searches without a start. */
  double[] find() {
    double[] theta = nudged(new double[random.parameters()]);
    for (int i = 0; i < theta.length; i++) {
      if (random.isDiagonal(i)) {
        double least = Double.POSITIVE_INFINITY;
        double[] trial = theta.clone();
        for (int power = LEAST_POWER; power <= GREATEST_POWER; power++) {
          trial[i] = unit * Math.pow(4, power);
          double value = descent.value(trial);
          if (value < least - INDIFFERENCE) {
            least = value;
            theta[i] = trial[i];
          }
        }
      }
    }
    return findFrom(theta);
  }

  double[] findFrom(double[] start) {
    double[] theta = descent.minimise(nudged(start));
    double least = descent.value(theta);
    // Nothing tells the parameters of a singular Λ apart, so they may only vanish together.
    if (Math.abs(descent.value(new double[theta.length]) - least) < INDIFFERENCE) {
      return new double[theta.length];
    }
    for (int i = 0; i < theta.length; i++) {
      double[] trial = theta.clone();
      trial[i] = 0;
      theta = Math.abs(descent.value(trial) - least) < INDIFFERENCE ? trial : theta;
    }
    return theta;
  }

  double[] nudged(double[] theta) {
    return IntStream.range(0, theta.length)
        .mapToDouble(i -> theta[i] == 0 && random.isDiagonal(i) ? NUDGE * unit : theta[i])
        .toArray();
  }

  /** Returns the information on θ, half the criterion's Hessian, in units of the scales. */
  double[][] information(double[] theta) {
    double[][] hessian = descent.hessian(theta, new double[theta.length]);
    Arrays.setAll(hessian, i -> Vectors.times(0.5, hessian[i]));
    return hessian;
  }
}
