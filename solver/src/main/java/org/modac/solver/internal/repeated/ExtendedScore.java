package org.modac.solver.internal.repeated;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * One study's extended score g, its derivative −G and the sum C of its subjects' outer products, at
 * one point. They give Q = g'C⁻g, with a generalised inverse because a covariate that is constant
 * within subjects makes C singular.
 */
final class ExtendedScore {
  /** The extra that marks a summary with too few subjects to estimate C. */
  static final String TOO_FEW = "qif_too_few";

  private static final String SCORE = "qif_score";
  private static final String DERIVATIVE = "qif_derivative";
  private static final String OUTER = "qif_outer";
  private static final String GRADIENT = "qif_gradient";
  private static final String FIT = "qif_fit";

  private final List<Column> columns;
  private final Summary summary;
  private final double[] point;
  private final double[] score;
  private final double[] gradient;

  /** The columns of G. */
  private final double[][] derivative;

  private final Cholesky weight;

  /** Takes the sums out of a summary from {@link QifPlan}. */
  ExtendedScore(Summary summary, List<Column> columns) {
    this.summary = summary;
    this.columns = columns;
    int width = columns.size();
    point = overColumns(summary.get(Margin.POINT));
    score = Arrays.copyOf(overColumns(summary.get(Margin.SCORE)), 2 * width);
    System.arraycopy(summary.extras().remove(SCORE), 0, score, width, width);
    gradient = summary.extras().remove(GRADIENT);
    weight = Cholesky.of(unpack(summary.extras().remove(OUTER), 2 * width));
    double[][] second = unpack(summary.extras().remove(DERIVATIVE), width);
    derivative = new double[width][];
    for (int j = 0; j < width; j++) {
      int at = summary.indexOf(columns.get(j));
      derivative[j] =
          Arrays.copyOf(
              at < 0 ? new double[0] : overColumns(Symmetric.column(summary.information(), at)),
              2 * width);
      System.arraycopy(Symmetric.column(second, j), 0, derivative[j], width, width);
    }
  }

  static void record(
      Summary summary, double[] score, double[][] derivative, double[][] outer, double[] gradient) {
    summary
        .extras()
        .putAll(
            Map.of(
                SCORE,
                score,
                GRADIENT,
                gradient,
                DERIVATIVE,
                pack(derivative),
                OUTER,
                pack(outer)));
  }

  private static double[] pack(double[][] triangle) {
    return Arrays.stream(triangle).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[][] unpack(double[] packed, int size) {
    return IntStream.range(0, size)
        .mapToObj(i -> Arrays.copyOfRange(packed, i * (i + 1) / 2, (i + 1) * (i + 2) / 2))
        .toArray(double[][]::new);
  }

  private double[] overColumns(double[] overSummary) {
    return columns.stream()
        .mapToInt(summary::indexOf)
        .mapToDouble(at -> at < 0 ? 0 : overSummary[at])
        .toArray();
  }

  double subjectsPerEquation() {
    return summary.units() / weight.rank();
  }

  /** Returns how far another point is, in standard errors. */
  double distanceTo(Point next) {
    double[] step = Vectors.plus(next.over(columns), -1, point);
    double[] change = new double[score.length];
    for (int j = 0; j < step.length; j++) {
      Vectors.add(change, step[j], derivative[j], change.length);
    }
    double[] whitened = weight.forward(change);
    return Math.sqrt(Vectors.dot(whitened, whitened));
  }

  /** Returns C⁻g as it will be at another point, to first order. */
  double[] multiplierAt(Point next) {
    double[] target = next.over(columns);
    double[] moved = score.clone();
    for (int j = 0; j < point.length; j++) {
      Vectors.add(moved, point[j] - target[j], derivative[j], moved.length);
    }
    return weight.solve(moved);
  }

  /**
   * Turns the summary into the quadratic expansion of φ·Q, whose information is φ·G'C⁻G. The factor
   * φ gives it the units of any other summary, and cancels in every estimate and standard error.
   *
   * @param used the multiplier with which the pass took the exact gradient, or null
   * @param inflation the variance of a score per unit of information, for a study that is too small
   */
  void expand(double dispersion, double[] used, double inflation) {
    int size = summary.columns().size();
    double[][] meat = Symmetric.zero(size);
    if (summary.units() <= 2 * weight.rank()) {
      summary.extras().put(TOO_FEW, new double[0]);
      summary.set(Total.DEVIANCE, summary.get(Total.PEARSON));
      Symmetric.add(meat, inflation, summary.information());
      summary.setMatrices(summary.information(), meat);
      return;
    }
    int[] places = summary.columns().stream().mapToInt(columns::indexOf).toArray();
    double[][] whitened =
        Arrays.stream(places).mapToObj(j -> weight.forward(derivative[j])).toArray(double[][]::new);
    double[] residual = weight.forward(score);
    double[][] information = Symmetric.zero(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        information[i][j] = dispersion * Vectors.dot(whitened[i], whitened[j]);
      }
      // G'C⁻g alone would ignore that C and G move with β, and so stop beside the minimum of Q.
      double correction =
          used == null ? 0 : gradient[places[i]] - Vectors.dot(derivative[places[i]], used);
      summary.get(Margin.SCORE)[i] = dispersion * (Vectors.dot(whitened[i], residual) + correction);
    }
    Symmetric.add(meat, dispersion, information);
    summary.setMatrices(information, meat);
    summary.set(Total.DEVIANCE, dispersion * Vectors.dot(residual, residual));
    summary
        .extras()
        .put(
            FIT,
            new double[] {
              Vectors.dot(residual, residual), weight.rank() - Cholesky.of(information).rank()
            });
  }

  /**
   * Returns Q at the summary's last point, with the number of equations beyond the coefficients.
   */
  static Optional<WaldTest> goodnessOfFit(String name, Summary summary) {
    return Optional.ofNullable(summary.extras().get(FIT))
        .map(fit -> new WaldTest(name, fit[0], (int) fit[1]));
  }
}
