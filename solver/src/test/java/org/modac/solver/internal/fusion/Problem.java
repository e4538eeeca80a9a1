package org.modac.solver.internal.fusion;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** Random Gaussian strata, and a check of optimality that shares no code with the solver. */
final class Problem {
  final Layout layout;
  final List<Quadratic> strata = new ArrayList<>();
  final double[] weights;
  final double[] spread;
  final double[] initial;
  final double[] range;
  final double total;
  final double unit;
  final int intercept;

  /** The last column is the intercept. Every third stratum lacks the first, or aliases it. */
  Problem(long seed, Layout layout, double correlation, double unit, double columnUnit) {
    this.layout = layout;
    this.unit = unit;
    Random random = new Random(seed);
    int columns = layout.columns();
    intercept = columns - 1;
    spread = new double[columns];
    Arrays.setAll(spread, j -> j == intercept ? 1 : Math.pow(columnUnit, j % 2 == 0 ? 1 : -1));
    weights = random.doubles(layout.strata, 0.3, 3).toArray();
    total = 40.0 * layout.strata;
    for (int k = 0; k < layout.strata; k++) {
      strata.add(stratum(random, k, correlation, seed % 2 == 1 && k % 3 == 2));
    }
    Quadratic whole = whole();
    initial = Cholesky.of(whole.information).solve(whole.score);
    range = new double[layout.fused];
    Arrays.setAll(
        range,
        j -> {
          double[] sorted = column(initial, j);
          Arrays.sort(sorted);
          return sorted[sorted.length - 1] - sorted[0];
        });
  }

  private Quadratic stratum(Random random, int k, double correlation, boolean deficient) {
    int columns = layout.columns();
    double[][] information = Symmetric.zero(columns);
    double[] score = new double[columns];
    double deviance = 0;
    for (int rows = 20 + random.nextInt(40); rows > 0; rows--) {
      double shared = random.nextGaussian() * Math.sqrt(correlation);
      double[] x = new double[columns];
      double y = random.nextGaussian();
      for (int j = 0; j < columns; j++) {
        double z = j == intercept ? 1 : shared + Math.sqrt(1 - correlation) * random.nextGaussian();
        z = deficient && j == 0 ? k % 2 : z;
        y += z * (j < layout.fused ? k % (j + 2) : j % 2);
        x[j] = z * spread[j];
      }
      Symmetric.addOuter(information, 1, x);
      Vectors.add(score, unit * y, x, columns);
      deviance += unit * y * unit * y;
    }
    for (int j = 0; j < layout.fused; j++) {
      information[j][j] += 1e-3 * spread[j] * spread[j];
    }
    // The summary is taken away from zero, as after a refinement pass.
    double[] point = new double[columns];
    Arrays.setAll(point, j -> unit * random.nextGaussian() / spread[j]);
    double[] moved = Symmetric.times(information, point);
    return new Quadratic(
        point,
        Vectors.plus(score, -1, moved),
        information,
        null,
        deviance - 2 * Vectors.dot(score, point) + Vectors.dot(moved, point));
  }

  /** Returns the weighted sum of the strata over the flat vector, taken at zero. */
  Quadratic whole() {
    double[][] information = Symmetric.zero(layout.size());
    double deviance = 0;
    for (int k = 0; k < layout.strata; k++) {
      deviance += weights[k] * strata.get(k).devianceAt(new double[layout.columns()]);
      for (int i = 0; i < layout.columns(); i++) {
        for (int j = 0; j <= i; j++) {
          information[layout.index(i, k)][layout.index(j, k)] +=
              weights[k] * strata.get(k).information[i][j];
        }
      }
    }
    double[] zero = new double[layout.size()];
    return new Quadratic(zero, Vectors.times(-total, gradient(zero)), information, null, deviance);
  }

  Loss loss() {
    return Loss.ofStrata(layout, strata, weights, total);
  }

  FusionPenalty penalty(FusionOptions options) {
    return new FusionPenalty(options, layout, initial, spread, range, intercept, unit);
  }

  Scoring scoring() {
    double dispersion = unit * unit;
    return new Scoring(
        (part, estimate) -> Arrays.stream(part.deviances(estimate)).sum() / dispersion,
        total,
        dispersion);
  }

  FusionPath trace(FusionOptions options) {
    return FusionPath.trace(loss(), penalty(options), scoring());
  }

  double[] column(double[] flat, int column) {
    return IntStream.range(0, column < layout.fused ? layout.strata : 1)
        .mapToDouble(k -> flat[layout.index(column, k)])
        .toArray();
  }

  double[] gradient(double[] estimate) {
    double[] gradient = new double[estimate.length];
    for (int k = 0; k < layout.strata; k++) {
      Quadratic stratum = strata.get(k);
      double[] moved =
          Symmetric.times(
              stratum.information, Vectors.plus(layout.ofStratum(estimate, k), -1, stratum.point));
      for (int j = 0; j < moved.length; j++) {
        gradient[layout.index(j, k)] += weights[k] * (moved[j] - stratum.score[j]) / total;
      }
    }
    return gradient;
  }

  /** Checks the lasso conditions in the anchor and the differences, on standardised columns. */
  void assertStationary(FusionOptions options, double lambda, double[] estimate) {
    double[] gradient = gradient(estimate);
    for (int j = 0; j < layout.columns(); j++) {
      double[] start = Vectors.times(spread[j], column(initial, j));
      double[] value = Vectors.times(spread[j], column(estimate, j));
      double[] own = Vectors.times(1 / spread[j], column(gradient, j));
      List<Integer> order =
          IntStream.range(0, own.length)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> start[k]))
              .collect(Collectors.toList());
      int nearest =
          IntStream.range(0, own.length)
              .boxed()
              .min(Comparator.comparingDouble(k -> Math.abs(start[k])))
              .orElseThrow();
      double sum = Arrays.stream(own).sum();
      double sparsity = j == intercept ? 0 : options.sparsity * lambda;
      assertBalanced(
          options,
          sum,
          value[nearest],
          sparsity == 0
              ? 0
              : sparsity
                  / Math.pow(Math.abs(start[nearest]), options.adaptivePower)
                  / Math.pow(unit, options.rangePower));
      double below = 0;
      for (int i = 0; i + 1 < own.length; i++) {
        int low = order.get(i);
        int high = order.get(i + 1);
        below += own[low];
        double threshold =
            lambda
                / Math.pow(start[high] - start[low], options.adaptivePower)
                / Math.pow(range[j] * spread[j], options.rangePower);
        assertBalanced(
            options,
            i < order.indexOf(nearest) ? -below : sum - below,
            value[high] - value[low],
            lambda == 0 ? 0 : threshold);
      }
    }
  }

  private void assertBalanced(
      FusionOptions options, double derivative, double term, double threshold) {
    double tolerance = 1e-8 * unit;
    if (term == 0) {
      assertTrue(
          derivative + " exceeds " + threshold, Math.abs(derivative) <= threshold + tolerance);
      return;
    }
    double size = Math.abs(term);
    double a = options.concavity;
    double slope = threshold;
    if (options.shape == Shape.MCP) {
      slope = threshold * Math.max(0, 1 - size / (a * threshold));
    } else if (options.shape == Shape.SCAD && size > threshold) {
      slope = Math.max(0, a * threshold - size) / (a - 1);
    }
    assertEquals(-Math.signum(term) * slope, derivative, tolerance);
  }
}
