package org.modac.solver.internal.repeated;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * A working correlation R with its parameters. The estimates are geepack's: least squares on the
 * products of Pearson residuals, with no correction for degrees of freedom.
 */
final class WorkingCorrelation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The extra that marks a summary for which the estimate had to be shrunk. */
  static final String BOUNDED = "correlation_bounded";

  /** The most that a correlation may be, so that R stays invertible. */
  private static final double LIMIT = 0.9999;

  /**
   * AR(1) is estimated from pairs up to this far apart, so that the cost is linear in a subject's
   * rows.
   */
  private static final int MAX_LAG = 64;

  private static final String PAIRS = "pairs";

  /** Bounds the memory for the factors of R, of which each pattern of visits has one. */
  private static final int MAX_CACHED_PATTERNS = 1000;

  /** An exchangeable R of n rows is singular at α = −1/(n − 1); α may go this share of the way. */
  private static final double NEGATIVE_LIMIT = 0.99;

  /**
   * R counts as invertible if earlier visits leave this share of each visit's variance unexplained.
   */
  private static final double LEAST_OWN_VARIANCE = 1e-4;

  /** An unstructured R loses this share of its correlations at a time, until it is invertible. */
  private static final double SHRINKAGE = 0.01;

  private final Structure structure;
  private final Schedule schedule;
  private final double alpha;
  private final double[][] matrix;
  private final boolean bounded;
  private transient Map<Long, double[][]> whiteners;

  private WorkingCorrelation(
      Structure structure, Schedule schedule, double alpha, double[][] matrix, boolean bounded) {
    this.structure = structure;
    this.schedule = schedule;
    this.alpha = alpha;
    this.matrix = matrix;
    this.bounded = bounded;
  }

  /** Estimates the parameters from a summary's residuals; with no summary R is the identity. */
  static WorkingCorrelation estimate(Structure structure, Schedule schedule, Summary summary) {
    double dispersion = summary == null ? 0 : summary.get(Total.PEARSON) / summary.get(Total.ROWS);
    Function<String, double[]> sums =
        key -> dispersion > 0 ? summary.extras().getOrDefault(key, new double[2]) : new double[2];
    ToDoubleFunction<double[]> mean = pair -> pair[1] > 0 ? pair[0] / pair[1] / dispersion : 0;
    if (structure != Structure.UNSTRUCTURED) {
      double raw =
          structure == Structure.AR1
              ? autoregression(sums.apply(PAIRS), dispersion)
              : mean.applyAsDouble(sums.apply(PAIRS));
      return new WorkingCorrelation(
          structure,
          schedule,
          Math.max(-LIMIT, Math.min(LIMIT, raw)),
          null,
          Math.abs(raw) >= LIMIT);
    }
    double[][] matrix = Symmetric.zero(schedule.size());
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = i == j ? 1 : mean.applyAsDouble(sums.apply(pairKey(schedule, i, j)));
      }
    }
    boolean bounded = false;
    while (!isWellConditioned(matrix)) {
      bounded = true;
      IntStream.range(0, matrix.length)
          .forEach(i -> Vectors.add(matrix[i], -SHRINKAGE, matrix[i], i));
    }
    return new WorkingCorrelation(structure, schedule, 0, matrix, bounded);
  }

  private static boolean isWellConditioned(double[][] matrix) {
    Cholesky factor = Cholesky.of(matrix);
    return factor.rank() == matrix.length && factor.smallestShare() > LEAST_OWN_VARIANCE;
  }

  private static String pairKey(Schedule schedule, int later, int earlier) {
    return PAIRS + " " + schedule.time(earlier) + " " + schedule.time(later);
  }

  /**
   * Minimises Σ (product − α^lag)² over α. It may have several minima, so a grid of step 0.01 finds
   * the least, and bisection on the derivative refines it.
   */
  private static double autoregression(double[] sums, double dispersion) {
    IntToDoubleFunction products = lag -> sums[2 * lag - 2] / dispersion;
    IntToDoubleFunction pairs = lag -> sums[2 * lag - 1];
    int[] lags =
        IntStream.rangeClosed(1, sums.length / 2)
            .filter(lag -> pairs.applyAsDouble(lag) > 0)
            .toArray();
    if (lags.length == 0) {
      return 0;
    }
    double best =
        IntStream.rangeClosed(-100, 100)
            .mapToObj(i -> -i / 100.0)
            .min(
                Comparator.comparingDouble(
                    a ->
                        Arrays.stream(lags)
                            .mapToDouble(
                                d ->
                                    Math.pow(a, d)
                                        * (pairs.applyAsDouble(d) * Math.pow(a, d)
                                            - 2 * products.applyAsDouble(d)))
                            .sum()))
            .orElseThrow();
    double low = best - 0.01;
    double high = best + 0.01;
    for (int halving = 0; halving < 50; halving++) {
      double a = (low + high) / 2;
      double slope =
          Arrays.stream(lags)
              .mapToDouble(
                  d ->
                      d
                          * Math.pow(a, d - 1)
                          * (pairs.applyAsDouble(d) * Math.pow(a, d) - products.applyAsDouble(d)))
              .sum();
      if (slope > 0) {
        high = a;
      } else {
        low = a;
      }
    }
    return high;
  }

  /** Returns the parameter, or the matrix as a list of rows. */
  Object describe() {
    return matrix == null
        ? (Object) alpha
        : IntStream.range(0, matrix.length)
            .mapToObj(
                i ->
                    Arrays.stream(Symmetric.column(matrix, i)).boxed().collect(Collectors.toList()))
            .collect(Collectors.toList());
  }

  /** Returns the largest change of a parameter, relative to its distance from ±1. */
  double distanceTo(WorkingCorrelation other) {
    double distance = Math.abs(alpha - other.alpha) / (1 - alpha * alpha);
    for (int i = 0; matrix != null && i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        distance =
            Math.max(
                distance,
                Math.abs(matrix[i][j] - other.matrix[i][j]) / (1 - matrix[i][j] * matrix[i][j]));
      }
    }
    return distance;
  }

  /** Returns room for the sums of products of residuals, each beside its count of pairs. */
  double[] newSums() {
    return new double
        [2
            * (structure == Structure.AR1
                ? MAX_LAG
                : matrix == null ? 1 : matrix.length * matrix.length)];
  }

  /** Adds the products of one subject's residuals. */
  void addProducts(double[] sums, double[] residuals, int[] visits) {
    int size = visits.length;
    if (structure == Structure.EXCHANGEABLE) {
      sums[0] +=
          (Math.pow(Vectors.sum(residuals, size), 2) - Vectors.dot(residuals, residuals, size)) / 2;
      sums[1] += size * (size - 1.0) / 2;
    }
    for (int i = 1; i < size && structure.needsTimes(); i++) {
      for (int j = i - 1; j >= 0 && visits[i] - visits[j] <= MAX_LAG; j--) {
        int at =
            2
                * (matrix == null
                    ? visits[i] - visits[j] - 1
                    : visits[i] * matrix.length + visits[j]);
        sums[at] += residuals[i] * residuals[j];
        sums[at + 1]++;
      }
    }
  }

  /** Leaves the sums in a summary, under names that line up between sites. */
  void record(double[] sums, int largestSubject, Summary summary) {
    if (bounded || (structure == Structure.EXCHANGEABLE && exchangeable(largestSubject) != alpha)) {
      summary.extras().put(BOUNDED, new double[0]);
    }
    if (matrix == null) {
      summary.extras().put(PAIRS, sums);
    }
    for (int i = 0; matrix != null && i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        summary
            .extras()
            .put(
                pairKey(schedule, i, j),
                Arrays.copyOfRange(
                    sums, 2 * (i * matrix.length + j), 2 * (i * matrix.length + j + 1)));
      }
    }
  }

  private double exchangeable(int size) {
    return Math.max(alpha, -NEGATIVE_LIMIT / Math.max(1, size - 1));
  }

  /** Multiplies a subject's rows, from {@code first} on, by a matrix W for which W'W = R⁻¹. */
  void whiten(double[][] rows, int first, int[] visits) {
    int size = visits.length;
    int width = rows[first].length;
    if (structure == Structure.EXCHANGEABLE && size > 1) {
      double a = exchangeable(size);
      double[] total = new double[width];
      for (int i = 0; i < size; i++) {
        Vectors.add(total, 1, rows[first + i], width);
      }
      double share = (1 - Math.sqrt((1 - a) / (1 + (size - 1) * a))) / size;
      for (int i = 0; i < size; i++) {
        blend(rows[first + i], -share, total, 1 / Math.sqrt(1 - a));
      }
    } else if (structure == Structure.AR1) {
      for (int i = size - 1; i > 0; i--) {
        double rho =
            visits[i] - visits[i - 1] == 1 ? alpha : Math.pow(alpha, visits[i] - visits[i - 1]);
        blend(rows[first + i], -rho, rows[first + i - 1], 1 / Math.sqrt(1 - rho * rho));
      }
    } else if (structure == Structure.UNSTRUCTURED) {
      double[][] columns = whitener(visits);
      for (int i = size - 1; i > 0; i--) {
        blend(rows[first + i], 0, rows[first + i], columns[i][i]);
        for (int j = 0; j < i; j++) {
          Vectors.add(rows[first + i], columns[j][i], rows[first + j], width);
        }
      }
    }
  }

  private static void blend(double[] row, double factor, double[] other, double scale) {
    for (int j = 0; j < row.length; j++) {
      row[j] = (row[j] + factor * other[j]) * scale;
    }
  }

  /** Returns the columns of the inverse Cholesky factor of R at the given visits. */
  private double[][] whitener(int[] visits) {
    whiteners =
        whiteners == null || whiteners.size() > MAX_CACHED_PATTERNS ? new HashMap<>() : whiteners;
    return whiteners.computeIfAbsent(
        Arrays.stream(visits).mapToLong(visit -> 1L << visit).sum(),
        pattern -> {
          Cholesky factor = Cholesky.of(Symmetric.select(matrix, visits));
          return IntStream.range(0, visits.length)
              .mapToObj(
                  j ->
                      factor.forward(
                          IntStream.range(0, visits.length)
                              .mapToDouble(i -> i == j ? 1 : 0)
                              .toArray()))
              .toArray(double[][]::new);
        });
  }
}
