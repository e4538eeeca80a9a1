package org.modac.solver.internal.variation;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The random-effects model θ ~ N(μ, τ²), with τ² by restricted maximum likelihood (Patterson and
 * Thompson 1971). With w = 1/(v + τ²) it minimises Σ log(1 + τ²/v) + Σ w·(y − μ)² + log Σ w.
 */
public final class NormalPrior implements Prior {
  /** The criterion can have several minima, so a grid with this ratio finds the valley first. */
  private static final double GRID_RATIO = 4;

  /** A τ² below this share of the least v changes no weight noticeably, and starts the grid. */
  private static final double GRID_START = 0.01;

  private static final int MAX_GRID = 60;

  /** Enough to leave twelve digits of a bracket. */
  private static final int BISECTIONS = 42;

  /** The error in an end of τ's interval, in standard errors. */
  private static final double INTERVAL_TOLERANCE = 1e-10;

  private final Estimates estimates;
  private final double variance;
  private final double mean;
  private final double meanVariance;

  private NormalPrior(Estimates estimates) {
    this.estimates = estimates;
    variance = minimiser(true);
    mean = estimates.mean(variance);
    meanVariance = 1 / estimates.totalWeight(variance);
  }

  /** Fits the model. With fewer than two informative strata τ is 0. */
  public static NormalPrior fit(Estimates estimates) {
    return new NormalPrior(estimates);
  }

  private double criterion(double tauSquared, boolean restricted) {
    double centre = estimates.mean(tauSquared);
    double sum = restricted ? Math.log(estimates.totalWeight(tauSquared)) : 0;
    for (int k = 0; k < estimates.size(); k++) {
      double inflation = 1 + tauSquared * estimates.precision[k];
      sum += Math.log(inflation) + estimates.misfit(k, centre) / inflation;
    }
    return sum;
  }

  /**
   * Returns the criterion's derivative in τ²: Σ w − Σ w²·(y − μ)², less Σ w² / Σ w if restricted.
   */
  private double slope(double tauSquared, boolean restricted) {
    double centre = estimates.mean(tauSquared);
    double total = 0;
    double squares = 0;
    double residuals = 0;
    for (int k = 0; k < estimates.size(); k++) {
      double weight = estimates.weight(k, tauSquared);
      double residual = weight * (estimates.value[k] - centre);
      total += weight;
      squares += weight * weight;
      residuals += residual * residual;
    }
    return total - residuals - (restricted ? squares / total : 0);
  }

  private double smallestVariance() {
    return GRID_START / Arrays.stream(estimates.precision).max().orElseThrow();
  }

  private double minimiser(boolean restricted) {
    if (estimates.informative() < 2) {
      return 0;
    }
    double best = 0;
    double least = criterion(0, restricted);
    double low = 0;
    double centre = estimates.mean(0);
    double widest =
        IntStream.range(0, estimates.size())
            .filter(k -> estimates.precision[k] > 0)
            .mapToDouble(k -> Math.pow(2 * (estimates.value[k] - centre), 2))
            .max()
            .orElseThrow();
    double high = smallestVariance();
    boolean falling = slope(0, restricted) < 0;
    for (int step = 0; step < MAX_GRID && low < widest; step++) {
      boolean fell = falling;
      falling = slope(high, restricted) < 0;
      if (fell && !falling) {
        double root = bisect(low, high, at -> slope(at, restricted) < 0);
        double value = criterion(root, restricted);
        if (value < least) {
          least = value;
          best = root;
        }
      }
      low = high;
      high *= GRID_RATIO;
    }
    return best;
  }

  /** Returns where a condition that holds at the low end of a bracket stops holding. */
  static double bisect(double from, double to, DoublePredicate holds) {
    double low = from;
    double high = to;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  public double mean() {
    return mean;
  }

  /** Returns τ². */
  public double variance() {
    return variance;
  }

  /**
   * Returns the ends of the profile-likelihood interval for τ; NaN without two informative strata.
   */
  public double[] deviationInterval(double confidence) {
    if (estimates.informative() < 2) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double least = criterion(variance, true);
    return new ProfileInterval(
            tau -> criterion(tau * tau, true) - least, confidence, INTERVAL_TOLERANCE)
        .around(Math.sqrt(variance), Math.sqrt(Math.max(variance, smallestVariance())));
  }

  /** Returns the share of the mean's variance that is due to τ². */
  public double shareBetweenStrata() {
    return 1 - estimates.totalWeight(variance) / estimates.totalPrecision();
  }

  /** Returns that of the unrestricted maximum, which compares with the other distributions'. */
  @Override
  public double deviance() {
    return criterion(minimiser(false), false);
  }

  @Override
  public Prior refit(Estimates next) {
    return fit(next);
  }

  @Override
  public void posterior(int stratum, Components sink) {
    double shrinkage = 1 / (1 + variance * estimates.precision[stratum]);
    sink.accept(
        1,
        mean + (1 - shrinkage) * (estimates.value[stratum] - mean),
        variance * shrinkage,
        shrinkage * shrinkage * meanVariance);
  }
}
