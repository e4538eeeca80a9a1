package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** The joint fit of coupled strata, through the whole information matrix. */
final class CoupledFit implements JointFit {
  private final Layout layout;
  private final List<Quadratic> strata;
  private final Coupling coupling;
  private final Cholesky factor;
  private final double[] estimate;

  CoupledFit(Layout layout, List<Quadratic> strata, Coupling coupling) {
    this.layout = layout;
    this.strata = strata;
    this.coupling = coupling;
    Quadratic whole = coupling.join(strata);
    factor = Cholesky.overwrite(whole.information, new double[layout.size()]);
    estimate = Vectors.plus(whole.point, 1, factor.solve(whole.score));
  }

  @Override
  public double[] estimate() {
    return estimate;
  }

  @Override
  public double[] step(IntFunction<double[]> scores) {
    return factor.solve(coupling.score(scores));
  }

  @Override
  public double[] ownVariances(int stratum) {
    return Cholesky.of(Arrays.copyOf(strata.get(stratum).information, layout.fused))
        .inverseDiagonal();
  }

  /** The information J is the score's variance plus a ridge R, so the sandwich is J⁻¹ − J⁻¹RJ⁻¹. */
  @Override
  public StrataCovariance covariance(List<double[][]> scoreVariances) {
    double[][] inverse = factor.inverse();
    double[][] variance = Symmetric.copy(inverse);
    for (int k = 0; k < layout.strata; k++) {
      for (int f = 0; f < layout.fused; f++) {
        double ridge = strata.get(k).information[f][f] - scoreVariances.get(k)[f][f];
        if (ridge != 0) {
          Symmetric.addOuter(variance, -ridge, Symmetric.column(inverse, layout.index(f, k)));
        }
      }
    }
    return new DenseCovariance(layout, estimate, variance);
  }

  @Override
  public double[][] drawScores(List<double[][]> scoreVariances, IntFunction<double[]> normals) {
    double[] flat =
        Cholesky.of(coupling.information(scoreVariances::get)).colour(normals.apply(layout.size()));
    // Every stratum takes an equal part of a common column's score.
    Arrays.setAll(flat, i -> i < layout.fused * layout.strata ? flat[i] : flat[i] / layout.strata);
    return IntStream.range(0, layout.strata)
        .mapToObj(k -> layout.ofStratum(flat, k))
        .toArray(double[][]::new);
  }
}
