package org.modac.solver.internal.strata;

import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.fusion.Loss;
import org.modac.solver.internal.fusion.Misfit;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The misfit Σ S'M⁻¹S over strata, with S a stratum's score and M its variance. It is on the scale
 * of χ² where a deviance is not: for correlated rows, sampling weights or a wrong variance.
 */
final class SandwichMisfit implements Misfit {
  private static final long serialVersionUID = 1L;

  private final Layout layout;
  private final double[][] points;

  /**
   * Per stratum, the misfit's value, half its negative gradient, and half its Hessian at the point.
   */
  private final double[] values;

  private final double[][] scores;
  private final double[][][] curvatures;

  /**
   * Creates the misfit.
   *
   * @param perturbation what is added to each stratum's score, or null
   * @param scale what each stratum's term is multiplied by
   */
  SandwichMisfit(
      Layout layout,
      List<Quadratic> strata,
      List<double[][]> scoreVariances,
      double[][] perturbation,
      double[] scale) {
    this.layout = layout;
    points = strata.stream().map(quadratic -> quadratic.point).toArray(double[][]::new);
    values = new double[points.length];
    scores = new double[points.length][layout.columns()];
    curvatures = new double[points.length][][];
    for (int k = 0; k < points.length; k++) {
      Quadratic quadratic = strata.get(k);
      Cholesky variance = Cholesky.of(scoreVariances.get(k));
      double[] score =
          variance.forward(
              perturbation == null
                  ? quadratic.score
                  : Vectors.plus(quadratic.score, 1, perturbation[k]));
      double[][] slopes =
          IntStream.range(0, layout.columns())
              .mapToObj(j -> variance.forward(Symmetric.column(quadratic.information, j)))
              .toArray(double[][]::new);
      values[k] = scale[k] * Vectors.dot(score, score);
      curvatures[k] = Symmetric.zero(slopes.length);
      for (int i = 0; i < slopes.length; i++) {
        scores[k][i] = scale[k] * Vectors.dot(slopes[i], score);
        for (int j = 0; j <= i; j++) {
          curvatures[k][i][j] = scale[k] * Vectors.dot(slopes[i], slopes[j]);
        }
      }
    }
  }

  @Override
  public double of(Loss loss, double[] estimate) {
    return IntStream.range(0, points.length)
        .mapToDouble(
            k ->
                new Quadratic(points[k], scores[k], curvatures[k], null, values[k])
                    .devianceAt(layout.ofStratum(estimate, k)))
        .sum();
  }
}
