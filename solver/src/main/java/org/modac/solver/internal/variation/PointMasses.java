package org.modac.solver.internal.variation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * A distribution of g points with their shares, fitted by EM (Laird 1978). A ridge draws the points
 * towards their average, which keeps a group without events finite.
 */
final class PointMasses implements Prior {
  /** EM stops when a step gains less deviance than this. The charges are whole units. */
  private static final double TOLERANCE = 1e-4;

  /** A point this many units of log-likelihood behind a stratum's best has no part in it. */
  private static final double NEGLIGIBLE = 30;

  /**
   * Two points that nearly coincide have no information apart; their errors grow at most threefold.
   */
  private static final double MAX_INFLATION = 9;

  final double[] points;
  final double[] shares;

  /** Per point and stratum, the probability that the stratum belongs to it. */
  final double[][] membership;

  private final Estimates estimates;
  private final double ridge;

  /** Per point, Σ membership·precision. */
  private final double[] information;

  /** Per point, its variance over what it would be if the memberships were known. */
  private double[] inflation;

  private double deviance = Double.POSITIVE_INFINITY;

  private PointMasses(
      Estimates estimates, double ridge, double[] points, double[] shares, double[][] membership) {
    this.estimates = estimates;
    this.ridge = ridge;
    this.points = points.clone();
    this.shares = shares.clone();
    this.membership = membership;
    information = new double[points.length];
  }

  /** Starts from the given points, with equal shares. */
  static PointMasses startingAt(Estimates estimates, double ridge, double[] points) {
    double[] shares = new double[points.length];
    Arrays.fill(shares, 1.0 / points.length);
    return new PointMasses(
        estimates, ridge, points, shares, new double[points.length][estimates.size()]);
  }

  /** Takes at most so many steps of EM, and returns this distribution. */
  PointMasses improve(int steps) {
    for (int step = 0; step < steps; step++) {
      double before = deviance;
      assign();
      movePoints();
      if (Math.abs(before - deviance) < TOLERANCE) {
        break;
      }
    }
    return this;
  }

  private void assign() {
    double[] logShares = Arrays.stream(shares).map(Math::log).toArray();
    double[] terms = new double[points.length];
    double[] counts = new double[points.length];
    deviance = 0;
    int informative = 0;
    for (int k = 0; k < estimates.size(); k++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int g = 0; g < terms.length; g++) {
        terms[g] = logShares[g] - estimates.misfit(k, points[g]) / 2;
        largest = Math.max(largest, terms[g]);
      }
      double total = 0;
      for (int g = 0; g < terms.length; g++) {
        terms[g] = terms[g] < largest - NEGLIGIBLE ? 0 : Math.exp(terms[g] - largest);
        total += terms[g];
      }
      deviance -= 2 * (largest + Math.log(total));
      int counted = estimates.precision[k] > 0 ? 1 : 0;
      informative += counted;
      for (int g = 0; g < terms.length; g++) {
        membership[g][k] = terms[g] / total;
        counts[g] += counted * membership[g][k];
      }
    }
    for (int g = 0; g < counts.length && informative > 0; g++) {
      shares[g] = counts[g] / informative;
    }
  }

  /** Minimises Σ membership·precision·(y − point)² + ridge·Σ (point − average point)². */
  private void movePoints() {
    double[] scores = new double[points.length];
    double weighted = 0;
    double total = 0;
    for (int g = 0; g < points.length; g++) {
      information[g] = Vectors.dot(membership[g], estimates.precision);
      for (int k = 0; k < estimates.size(); k++) {
        scores[g] += membership[g][k] * estimates.precision[k] * (estimates.value[k] - points[g]);
      }
      if (information[g] > 0) {
        weighted += (information[g] * points[g] + scores[g]) / (information[g] + ridge);
        total += information[g] / (information[g] + ridge);
      }
    }
    for (int g = 0; g < points.length; g++) {
      if (information[g] > 0) {
        points[g] +=
            (scores[g] + ridge * (weighted / total - points[g])) / (information[g] + ridge);
      }
    }
  }

  /** Returns a stratum's most probable point. */
  int pointOf(int stratum) {
    int best = 0;
    for (int g = 1; g < points.length; g++) {
      best = membership[g][stratum] > membership[best][stratum] ? g : best;
    }
    return best;
  }

  /** Returns the number of points that are some stratum's most probable. */
  int occupied() {
    return (int) IntStream.range(0, estimates.size()).map(this::pointOf).distinct().count();
  }

  /** Returns the points, and after them the estimate of the stratum that they fit worst. */
  double[] withWorstFitted() {
    int worst =
        IntStream.range(0, estimates.size())
            .boxed()
            .max(Comparator.comparingDouble(k -> estimates.misfit(k, points[pointOf(k)])))
            .orElseThrow();
    double[] more = Arrays.copyOf(points, points.length + 1);
    more[points.length] = estimates.value[worst];
    return more;
  }

  @Override
  public double deviance() {
    return deviance;
  }

  /** Moves the points and holds the memberships, which were settled with the choice of groups. */
  @Override
  public PointMasses refit(Estimates next) {
    PointMasses moved = new PointMasses(next, ridge, points, shares, membership);
    moved.movePoints();
    moved.inflation = inflation();
    return moved;
  }

  @Override
  public void posterior(int stratum, Components sink) {
    for (int g = 0; g < points.length; g++) {
      if (membership[g][stratum] > 0) {
        sink.accept(
            membership[g][stratum], points[g], 0, inflation()[g] / (information[g] + ridge));
      }
    }
  }

  /**
   * Inverts the observed information of the points and the log shares, which is that of the
   * complete data less the variance of its score over the unknown memberships (Louis 1982).
   */
  private double[] inflation() {
    if (inflation != null) {
      return inflation;
    }
    int size = points.length;
    double[][] observed = Symmetric.zero(2 * size);
    double[] meanScore = new double[2 * size];
    double[] shareScore = new double[2 * size];
    System.arraycopy(shares, 0, shareScore, size, size);
    for (int k = 0; k < estimates.size(); k++) {
      for (int g = 0; g < size; g++) {
        double probability = membership[g][k];
        double score = estimates.precision[k] * (estimates.value[k] - points[g]);
        meanScore[g] = probability * score;
        meanScore[size + g] = probability;
        observed[g][g] +=
            probability * (estimates.precision[k] - score * score) + ridge / estimates.size();
        observed[size + g][g] -= probability * score;
        observed[size + g][size + g] += shares[g] - probability;
      }
      Symmetric.addOuter(observed, 1, meanScore);
    }
    Symmetric.addOuter(observed, -estimates.size(), shareScore);
    // The last share follows from the others.
    double[] variances = Cholesky.of(Arrays.copyOf(observed, 2 * size - 1)).inverseDiagonal();
    inflation =
        IntStream.range(0, size)
            .mapToDouble(
                g -> Math.max(1, Math.min(MAX_INFLATION, variances[g] * (information[g] + ridge))))
            .toArray();
    return inflation;
  }
}
