package org.modac.solver.internal.negbin;

import java.util.function.DoubleUnaryOperator;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;

/** The likelihood of θ with the means held fixed (Lawless 1987). */
final class ThetaProfile {
  /** The name of the histogram of log μ among a summary's extra sums. */
  static final String MEANS = "means";

  // Its channels: w and wy.
  private static final int ROWS = 0;
  private static final int EVENTS = 1;
  private static final int CHANNELS = 2;

  private static final double LEAST_THETA = 1e-8;

  /** A θ above this multiple of the mean count, or of 1, adds too little variance to be told. */
  private static final double POISSON_THETA = 1e5;

  /** The relative step in θ of the difference quotient that gives the information. */
  private static final double DIFFERENCE = 1e-4;

  private static final int HALVINGS = 56;

  private final Counts counts;
  private final Histogram means;

  /** Takes the rows of all these summaries together. */
  ThetaProfile(Iterable<Summary> summaries) {
    double[] ofCounts = {};
    double[] ofMeans = {};
    for (Summary summary : summaries) {
      ofCounts = plus(ofCounts, summary.responseSums());
      ofMeans = plus(ofMeans, summary.extras().get(MEANS));
    }
    counts = new Counts(ofCounts);
    means = new Histogram(ofMeans, 0, CHANNELS);
  }

  private static double[] plus(double[] a, double[] b) {
    return a.length >= b.length ? Vectors.plus(a, 1, b) : Vectors.plus(b, 1, a);
  }

  static double[] meansOf(Link link, Outcomes outcomes, WorkingRows rows) {
    Histogram means = new Histogram(new double[0], 0, CHANNELS);
    for (int i = 0; i < rows.size; i++) {
      double eta = rows.predictor[i];
      double logMean = link == Link.LOG ? eta : Math.log(link.mean(Math.max(0, eta)));
      means.add(ROWS, logMean, outcomes.weight[i]);
      means.add(EVENTS, logMean, outcomes.weight[i] * outcomes.response[i]);
    }
    return means.sums();
  }

  /** Returns the α = 1/θ of greatest likelihood; 0 if the counts are not overdispersed. */
  double bestAlpha() {
    double largest = POISSON_THETA * Math.max(1, counts.mean());
    if (!(counts.mean() > 0 && score(largest) < 0)) {
      return 0;
    }
    return Math.exp(-root(t -> score(Math.exp(t)), Math.log(LEAST_THETA), Math.log(largest)));
  }

  /** Returns Σ w·(ψ(y + θ) − ψ(θ) − log(1 + μ/θ) + (μ − y)/(μ + θ)). */
  private double score(double theta) {
    double ofTheta = Stirling.ofDigamma(theta);
    return counts.sum(y -> Math.log1p(y / theta) + (Stirling.ofDigamma(y + theta) - ofTheta))
        + means.sum(ROWS, mean -> mean / (mean + theta) - Math.log1p(mean / theta))
        - means.sum(EVENTS, mean -> 1 / (mean + theta));
  }

  /** Returns the standard error of θ from its observed information. */
  double standardError(double theta) {
    double step = DIFFERENCE * theta;
    return Math.sqrt(2 * step / (score(theta - step) - score(theta + step)));
  }

  /** Returns roughly how many standard errors lie between two values of α, also near 0. */
  double distance(double from, double to) {
    double alpha = Math.min(from, to);
    double information = means.sum(ROWS, mean -> Math.pow(mean / (1 + alpha * mean), 2)) / 2;
    return Math.abs(to - from) * Math.sqrt(Math.max(0, information));
  }

  /** Bisects for the zero of a function that is positive below it and negative above. */
  static double root(DoubleUnaryOperator f, double lowest, double highest) {
    double low = lowest;
    double high = highest;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      if (f.applyAsDouble(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
