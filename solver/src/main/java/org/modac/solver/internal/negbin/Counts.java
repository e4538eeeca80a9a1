package org.modac.solver.internal.negbin;

import java.util.function.DoubleUnaryOperator;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.glm.Link;

/** The response sums of the negative binomial. They include the α at which they were taken. */
final class Counts {
  private static final int WEIGHT = 0;
  private static final int EVENTS = 1;
  private static final int OFFSETS = 2;
  private static final int ABSOLUTE_OFFSETS = 3;
  private static final int EVENT_OFFSETS = 4;
  private static final int FRACTIONAL = 5;
  private static final int SATURATED = 6;
  private static final int ALPHAS = 7;
  private static final int SQUARED_ALPHAS = 8;
  private static final int ESTIMATES = 9;
  private static final int SCALARS = 10;

  // The channels of the histogram: w by log y, and w and wy by the offset.
  private static final int BY_COUNT = 0;
  private static final int BY_OFFSET = 1;
  private static final int EVENTS_BY_OFFSET = 2;
  private static final int CHANNELS = 3;

  /** The rows share one α if its variance is below this share of its square. */
  private static final double SAME_ALPHA = 1e-9;

  /** Keeps the null intercept finite when every count is zero. */
  private static final double LEAST_MEAN = 1e-12;

  /** The null intercept is within this distance of the Poisson model's. */
  private static final double INTERCEPT_RANGE = 50;

  private final double[] sums;
  private final Histogram histogram;

  Counts(double[] sums) {
    this.sums = sums;
    histogram = new Histogram(sums, SCALARS, CHANNELS);
  }

  static double[] of(Outcomes outcomes, int size, double alpha) {
    double[] scalars = new double[SCALARS];
    Histogram histogram = new Histogram(new double[SCALARS], SCALARS, CHANNELS);
    for (int i = 0; i < size; i++) {
      double weight = outcomes.weight[i];
      double y = outcomes.response[i];
      double offset = outcomes.offset[i];
      scalars[WEIGHT] += weight;
      scalars[EVENTS] += weight * y;
      scalars[OFFSETS] += weight * offset;
      scalars[ABSOLUTE_OFFSETS] += weight * Math.abs(offset);
      scalars[EVENT_OFFSETS] += weight * y * offset;
      scalars[FRACTIONAL] += y == Math.rint(y) ? 0 : weight;
      histogram.add(BY_OFFSET, offset, weight);
      histogram.add(EVENTS_BY_OFFSET, offset, weight * y);
    }
    for (int i = 0; i < size; i++) {
      if (outcomes.response[i] > 0) {
        histogram.add(BY_COUNT, Math.log(outcomes.response[i]), outcomes.weight[i]);
      }
    }
    double[] sums = histogram.sums();
    scalars[SATURATED] = new Counts(sums).saturatedAt(alpha);
    scalars[ALPHAS] = scalars[WEIGHT] * alpha;
    scalars[SQUARED_ALPHAS] = scalars[WEIGHT] * alpha * alpha;
    System.arraycopy(scalars, 0, sums, 0, SCALARS);
    return sums;
  }

  /** Returns Σ w·f(y) over the counts above zero. */
  double sum(DoubleUnaryOperator f) {
    return histogram.sum(BY_COUNT, f);
  }

  /** Returns the log-likelihood with every mean at its count, for any α. */
  double saturatedAt(double alpha) {
    double ofTheta = Stirling.ofLogGamma(1 / alpha);
    return sum(
        y ->
            Stirling.ofLogGamma(y + 1 / alpha)
                - ofTheta
                - Stirling.ofLogGamma(y)
                - (Math.log(2 * Math.PI * y) + Math.log1p(alpha * y)) / 2);
  }

  /** Returns the same for each row's own α. */
  double saturated() {
    return sums[SATURATED];
  }

  double weight() {
    return sums[WEIGHT];
  }

  double mean() {
    return sums[EVENTS] / sums[WEIGHT];
  }

  boolean hasFractions() {
    return sums[FRACTIONAL] > 0;
  }

  /** Returns the rows' mean α. */
  double alpha() {
    return sums[WEIGHT] > 0 ? sums[ALPHAS] / sums[WEIGHT] : 0;
  }

  /** Returns how many estimates of θ these rows have: one for each fit that was added. */
  int estimates() {
    return (int) sums[ESTIMATES];
  }

  void countAsOneEstimate() {
    sums[ESTIMATES] = 1;
  }

  /** Returns the best intercept; with an offset under another link than the log, only a start. */
  double nullIntercept(Link link) {
    double mean = Math.max(LEAST_MEAN, mean());
    if (link != Link.LOG || sums[ABSOLUTE_OFFSETS] == 0) {
      return link.of(mean) - sums[OFFSETS] / sums[WEIGHT];
    }
    double poisson = Math.log(mean * sums[WEIGHT] / histogram.sum(BY_OFFSET, e -> e));
    if (sums[EVENTS] == 0) {
      return poisson;
    }
    return ThetaProfile.root(this::nullScore, poisson - INTERCEPT_RANGE, poisson + INTERCEPT_RANGE);
  }

  /** Returns Σ w·(y − μ)/(1 + αμ) for μ = exp(intercept + offset). */
  private double nullScore(double intercept) {
    double rate = Math.exp(intercept);
    return histogram.sum(EVENTS_BY_OFFSET, e -> 1 / (1 + alpha() * rate * e))
        - histogram.sum(BY_OFFSET, e -> rate * e / (1 + alpha() * rate * e));
  }

  /** Returns NaN if the rows differ in α, or have an offset under another link than the log. */
  double nullDeviance(Link link, double intercept) {
    double alpha = alpha();
    if (sums[SQUARED_ALPHAS] > (1 + SAME_ALPHA) * sums[WEIGHT] * alpha * alpha
        || (link != Link.LOG && sums[ABSOLUTE_OFFSETS] > 0)) {
      return Double.NaN;
    }
    QuadraticVariance variance = new QuadraticVariance(alpha);
    double rate = link.mean(intercept);
    double half =
        sum(variance::potential)
            - sums[EVENTS] * Math.log(rate)
            - sums[EVENT_OFFSETS]
            + histogram.sum(EVENTS_BY_OFFSET, e -> Math.log1p(alpha * rate * e))
            + histogram.sum(BY_OFFSET, e -> variance.cumulant(rate * e));
    return Double.isFinite(half) ? Math.max(0, 2 * half) : Double.NaN;
  }
}
