package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The sandwich covariance J⁻¹MJ⁻¹ of an {@link IndependentFit}, which is never formed as a matrix.
 */
final class JointCovariance implements StrataCovariance {
  private final IndependentFit fit;
  private final List<double[][]> scoreVariances;

  /** The variance of the score of the common columns. */
  private final double[][] commonScoreVariance;

  /** Takes, per stratum, the variance of its score. */
  JointCovariance(IndependentFit fit, List<double[][]> scoreVariances) {
    this.fit = fit;
    this.scoreVariances = scoreVariances;
    commonScoreVariance = Symmetric.zero(fit.layout.common);
    for (int k = 0; k < fit.layout.strata; k++) {
      fit.eliminations
          .get(k)
          .addProjected(
              commonScoreVariance, fit.weights[k] * fit.weights[k], scoreVariances.get(k));
    }
  }

  @Override
  public double ofMean(int column, int... strata) {
    int fused = fit.layout.fused;
    double[] throughCommon = new double[fit.layout.common];
    double[] shared = new double[fit.layout.common];
    double own = 0;
    if (column >= fused) {
      throughCommon[column - fused] = strata.length;
    } else {
      for (int k : strata) {
        Elimination elimination = fit.eliminations.get(k);
        double[] influence = elimination.influence(column);
        double[] spread = elimination.timesOwnColumns(scoreVariances.get(k), influence);
        own += Vectors.dot(influence, spread, fused);
        Vectors.add(shared, fit.weights[k], elimination.project(spread), shared.length);
        Vectors.add(throughCommon, -1, elimination.regressionRow(column), shared.length);
      }
    }
    double[] h = fit.common.solve(throughCommon);
    return Math.max(0, own + 2 * Vectors.dot(h, shared) + Symmetric.form(commonScoreVariance, h))
        / strata.length
        / strata.length;
  }

  /**
   * Given the common coefficients, the strata's estimates are independent. So the statistic is the
   * least Σ r'Wr + d'V⁻¹d over a shared value μ and a change d in the common coefficients, where r
   * is a stratum's estimate minus μ minus G·d, and W is the inverse of its conditional variance.
   */
  @Override
  public WaldTest testEquality(String name, int[] columns) {
    int width = columns.length + fit.layout.common;
    double[][] normal = Symmetric.zero(width);
    double[] rightSide = new double[width];
    double total = 0;
    int df = 0;
    double[] centre =
        Arrays.stream(columns).mapToDouble(c -> fit.estimate[fit.layout.index(c, 0)]).toArray();
    for (int k = 0; k < fit.layout.strata; k++) {
      int stratum = k;
      Cholesky variance = Cholesky.of(conditionalVariance(k, columns));
      double[] residual =
          variance.forward(
              IntStream.range(0, columns.length)
                  .mapToDouble(i -> fit.estimate[fit.layout.index(columns[i], stratum)] - centre[i])
                  .toArray());
      double[][] design = whitenedDesign(variance, k, columns);
      for (int a = 0; a < width; a++) {
        rightSide[a] += Vectors.dot(design[a], residual);
        for (int b = 0; b <= a; b++) {
          normal[a][b] += Vectors.dot(design[a], design[b]);
        }
      }
      total += Vectors.dot(residual, residual);
      df += variance.rank();
    }
    df -= Cholesky.of(Arrays.copyOf(normal, columns.length)).rank();
    double[][] precision = commonPrecision();
    for (int c = 0; c < precision.length; c++) {
      for (int d = 0; d <= c; d++) {
        normal[columns.length + c][columns.length + d] += precision[c][d];
      }
    }
    return new WaldTest(
        name,
        Math.max(0, total - Vectors.dot(rightSide, Cholesky.of(normal).solve(rightSide))),
        df);
  }

  private double[][] conditionalVariance(int stratum, int[] columns) {
    Elimination elimination = fit.eliminations.get(stratum);
    double[][] influence =
        Arrays.stream(columns).mapToObj(elimination::influence).toArray(double[][]::new);
    double[][] variance = Symmetric.zero(columns.length);
    for (int a = 0; a < columns.length; a++) {
      double[] spread = elimination.timesOwnColumns(scoreVariances.get(stratum), influence[a]);
      for (int b = 0; b <= a; b++) {
        variance[a][b] = Vectors.dot(influence[b], spread);
      }
    }
    return variance;
  }

  private double[][] whitenedDesign(Cholesky variance, int stratum, int[] columns) {
    double[][] design = new double[columns.length + fit.layout.common][columns.length];
    for (int i = 0; i < columns.length; i++) {
      design[i][i] = 1;
      double[] regression = fit.eliminations.get(stratum).regressionRow(columns[i]);
      for (int c = 0; c < regression.length; c++) {
        design[columns.length + c][i] = regression[c];
      }
    }
    return Arrays.stream(design).map(variance::forward).toArray(double[][]::new);
  }

  private double[][] commonPrecision() {
    double[][] bread = fit.common.inverse();
    double[][] variance = Symmetric.zero(bread.length);
    for (int c = 0; c < bread.length; c++) {
      variance[c] =
          Arrays.copyOf(
              Symmetric.times(
                  bread, Symmetric.times(commonScoreVariance, Symmetric.column(bread, c))),
              c + 1);
    }
    return Cholesky.of(variance).inverse();
  }
}
