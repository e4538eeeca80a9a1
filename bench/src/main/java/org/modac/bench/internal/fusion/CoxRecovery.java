package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.survival.Cox;
import picocli.CommandLine.Command;

/** Experiment 1 of Tang (2018) with censored survival times, under both kinds of baseline. */
@Command(name = "cox-recovery", description = "Measure how well fusion finds groups in Cox models.")
public final class CoxRecovery extends Study {
  /** The rate of exponential censoring, which ends about a quarter of the rows. */
  private static final double CENSORING = 0.25;

  private static final double CRITICAL = 1.959964;

  @Override
  public void run() {
    Markdown.header(
        "Cox models", "", "Replicates", "Groups", "Sensitivity", "Specificity", "MSE", "Coverage");
    Arrays.stream(Cox.Baseline.values()).forEach(this::measure);
  }

  private void measure(Cox.Baseline baseline) {
    Experiment experiment = Experiment.first();
    String name = baseline.name().toLowerCase(Locale.ROOT);
    Figures found =
        repeat(name, 200, (seed, figures) -> trial(experiment, baseline, seed, figures));
    for (int j = 0; j < experiment.truth.length; j++) {
      Markdown.row(
          name + " β" + (j + 1),
          found.replicates(),
          found.format("groups " + j, 2),
          found.format("sensitivity " + j, 3),
          found.format("specificity " + j, 3),
          found.format("error " + j, 4),
          found.format("covered " + j, 3));
    }
  }

  private static void trial(
      Experiment experiment, Cox.Baseline baseline, long seed, Figures figures) {
    double[][] truth = experiment.truth;
    ModelBuilder model = Model.builder().family("cox").baseline(baseline);
    Procedure procedure =
        Procedure.withDefaults()
            .withOrigin(StrataOptions.Origin.ZERO)
            .withFusion(FusionOptions.withDefaults());
    FusedFit fit =
        draw(experiment, baseline, seed)
            .analyse(model, procedure, Integer.MAX_VALUE)
            .fused()
            .orElseThrow();
    for (int j = 0; j < truth.length; j++) {
      Recovery.add(fit, j, truth[j], figures);
      for (int k = 0; k < experiment.strata(); k++) {
        figures.add(
            "covered " + j,
            Math.abs(fit.strata.estimate(j, k) - truth[j][k])
                < CRITICAL * fit.strata.standardError(j, k));
      }
    }
  }

  /** Draws Weibull times. Their shape differs by stratum unless the baseline is common. */
  private static Frame draw(Experiment experiment, Cox.Baseline baseline, long seed) {
    double[][] covariates = experiment.draw(Outcome.GAUSSIAN, seed).covariates;
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(~seed);
    double[] status = new double[covariates[0].length];
    double[] times = new double[status.length];
    for (int i = 0; i < status.length; i++) {
      int stratum = i / Experiment.ROWS_PER_STRATUM;
      double predictor = 0;
      for (int j = 0; j < covariates.length; j++) {
        predictor += covariates[j][i] * experiment.truth[j][stratum];
      }
      double shape = baseline == Cox.Baseline.COMMON ? 1 : 0.5 + 0.5 * (stratum % 3);
      double death = Math.pow(-Math.log1p(-random.nextDouble()) / Math.exp(predictor), 1 / shape);
      double end = -Math.log1p(-random.nextDouble()) / CENSORING;
      times[i] = Math.min(death, end);
      status[i] = death <= end ? 1 : 0;
    }
    return new Sample(status, covariates).frame().survivalTimes(times);
  }
}
