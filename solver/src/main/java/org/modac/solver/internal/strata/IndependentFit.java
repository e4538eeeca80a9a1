package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** The unpenalised minimum of the strata's weighted quadratics, in time linear in their number. */
final class IndependentFit implements JointFit {
  final Layout layout;
  final double[] weights;
  final List<Elimination> eliminations = new ArrayList<>();
  final Cholesky common;
  final double[] estimate;

  IndependentFit(Layout layout, List<Quadratic> strata, double[] weights) {
    this.layout = layout;

    this.weights = weights;
    double[][] complement = Symmetric.zero(layout.common);
    for (int k = 0; k < layout.strata; k++) {
      eliminations.add(
          new Elimination(strata.get(k).information, layout.fused, new double[layout.fused]));
      eliminations.get(k).addComplement(complement, weights[k], strata.get(k).information);
    }
    common = Cholesky.overwrite(complement, new double[layout.common]);
    estimate = step(k -> strata.get(k).score);
    for (int c = 0; c < layout.columns(); c++) {
      for (int k = 0; k < (c < layout.fused ? layout.strata : 1); k++) {
        estimate[layout.index(c, k)] += strata.get(k).point[c];
      }
    }
  }

  @Override
  public double[] estimate() {
    return estimate;
  }

  @Override
  public double[] ownVariances(int stratum) {
    return eliminations.get(stratum).own.inverseDiagonal();
  }

  @Override
  public StrataCovariance covariance(List<double[][]> scoreVariances) {
    return new JointCovariance(this, scoreVariances);
  }

  @Override
  public double[][] drawScores(List<double[][]> scoreVariances, IntFunction<double[]> normals) {
    return scoreVariances.stream()
        .map(variance -> Cholesky.of(variance).colour(normals.apply(variance.length)))
        .toArray(double[][]::new);
  }

  @Override
  public double[] step(IntFunction<double[]> scores) {
    double[] commonScore = new double[layout.common];
    for (int k = 0; k < layout.strata; k++) {
      Vectors.add(
          commonScore,
          weights[k],
          eliminations.get(k).project(scores.apply(k)),
          commonScore.length);
    }
    double[] commonStep = common.solve(commonScore);
    double[] step = new double[layout.size()];
    System.arraycopy(commonStep, 0, step, layout.fused * layout.strata, layout.common);
    for (int k = 0; k < layout.strata; k++) {
      double[] own = eliminations.get(k).ownStep(scores.apply(k), commonStep);
      for (int f = 0; f < layout.fused; f++) {
        step[layout.index(f, k)] = own[f];
      }
    }
    return step;
  }
}
