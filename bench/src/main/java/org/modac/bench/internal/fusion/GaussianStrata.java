package org.modac.bench.internal.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.fusion.FusionPenalty;
import org.modac.solver.internal.fusion.FusionSolver;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.fusion.Loss;
import org.modac.solver.internal.fusion.Misfit;
import org.modac.solver.internal.fusion.Scoring;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** The least-squares summaries of a sample, for the solver alone. Every covariate is fused. */
final class GaussianStrata {
  final Layout layout;
  private final List<Quadratic> strata = new ArrayList<>();
  private final double[] spread;
  private final double responseScale;
  private final int rows;

  GaussianStrata(Sample sample) {
    int fused = sample.covariates.length;
    rows = sample.response.length;
    layout = new Layout(rows / Experiment.ROWS_PER_STRATUM, fused, 1);
    spread = new double[fused + 1];
    Arrays.setAll(spread, j -> j < fused ? deviation(sample.covariates[j]) : 1);
    responseScale = deviation(sample.response);
    for (int first = 0; first < rows; first += Experiment.ROWS_PER_STRATUM) {
      strata.add(summarise(sample, first));
    }
  }

  private Quadratic summarise(Sample sample, int first) {
    double[][] information = Symmetric.zero(layout.columns());
    double[] score = new double[layout.columns()];
    double[] row = new double[score.length];
    row[layout.fused] = 1;
    double deviance = 0;
    for (int i = first; i < first + Experiment.ROWS_PER_STRATUM; i++) {
      for (int j = 0; j < layout.fused; j++) {
        row[j] = sample.covariates[j][i];
      }
      Symmetric.addOuter(information, 1, row);
      Vectors.add(score, sample.response[i], row, row.length);
      deviance += sample.response[i] * sample.response[i];
    }
    return new Quadratic(new double[row.length], score, information, null, deviance);
  }

  private static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
  }

  /** Makes the unpenalised fit, and then the path. */
  FusionPath trace(FusionOptions options) {
    double[] weights = new double[layout.strata];
    Arrays.fill(weights, 1);
    Loss loss = Loss.ofStrata(layout, strata, weights, rows);
    // A refit from distinct values that are not zero constrains nothing.
    double[] initial =
        FusionSolver.refit(
            loss, IntStream.rangeClosed(1, layout.size()).mapToDouble(i -> 1.0 / i).toArray());
    double[] range = new double[layout.fused];
    Arrays.setAll(
        range,
        j ->
            Arrays.stream(column(initial, j)).max().orElseThrow()
                - Arrays.stream(column(initial, j)).min().orElseThrow());
    double dispersion = Arrays.stream(loss.deviances(initial)).sum() / (rows - layout.size());
    Misfit misfit =
        (part, estimate) ->
            Experiment.ROWS_PER_STRATUM
                * Arrays.stream(part.deviances(estimate)).map(Math::log).sum();
    FusionPenalty penalty =
        new FusionPenalty(options, layout, initial, spread, range, layout.fused, responseScale);
    FusionPath path = FusionPath.trace(loss, penalty, new Scoring(misfit, rows, dispersion));
    if (!path.converged()) {
      throw new IllegalStateException("The path did not converge.");
    }
    return path;
  }

  double[] column(double[] flat, int column) {
    return Arrays.copyOfRange(flat, layout.index(column, 0), layout.index(column + 1, 0));
  }
}
