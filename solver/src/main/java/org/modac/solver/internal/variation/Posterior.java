package org.modac.solver.internal.variation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** One stratum's coefficient given all strata: a mixture of normals. */
public final class Posterior {
  /** A normal has no mass this many standard deviations from its mean. */
  private static final double REACH = 10;

  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  /** Each is a weight, a mean and a variance. */
  private final List<double[]> components = new ArrayList<>();

  Posterior() {}

  void add(double weight, double mean, double variance) {
    components.add(new double[] {weight, mean, variance});
  }

  /** Returns the shrunken estimate. */
  public double mean() {
    // Measured from one component, so that equal means give exactly that value.
    double origin = components.get(0)[1];
    double sum = 0;
    for (double[] part : components) {
      sum += part[0] * (part[1] - origin);
    }
    return origin + sum;
  }

  public double variance() {
    double mean = mean();
    double sum = 0;
    for (double[] part : components) {
      sum += part[0] * (part[2] + (part[1] - mean) * (part[1] - mean));
    }
    return sum;
  }

  /** Returns the ends of the equal-tailed interval, widened if need be to hold the mean. */
  public double[] interval(double confidence) {
    return new double[] {
      Math.min(mean(), quantile((1 - confidence) / 2)),
      Math.max(mean(), quantile((1 + confidence) / 2))
    };
  }

  private double quantile(double probability) {
    double reach = REACH * Math.sqrt(variance() / Math.min(probability, 1 - probability));
    return NormalPrior.bisect(mean() - reach, mean() + reach, at -> below(at) < probability);
  }

  private double below(double value) {
    double sum = 0;
    for (double[] part : components) {
      double z = (value - part[1]) / Math.sqrt(part[2]);
      sum += part[0] * (Math.abs(z) < REACH ? STANDARD.cumulativeProbability(z) : z > 0 ? 1 : 0);
    }
    return sum;
  }
}
