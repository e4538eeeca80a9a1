package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Markdown;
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
import picocli.CommandLine.Option;

/** Experiment 1 of Tang (2018) with censored survival times, under both kinds of baseline. */
@Command(name = "cox-recovery", description = "Measure how well fusion finds groups in Cox models.")
public final class CoxRecovery implements Runnable {
  /** The rate of exponential censoring, which ends about a quarter of the rows. */
  private static final double CENSORING = 0.25;

  private static final double CRITICAL = 1.959964;

  @Option(names = "--replicates", description = "Default 200.")
  int replicates = 200;

  @Override
  public void run() {
    Markdown.header(
        "Cox models, " + replicates + " replicates",
        "",
        "Groups",
        "Sensitivity",
        "Specificity",
        "MSE",
        "Coverage");
    Arrays.stream(Cox.Baseline.values()).forEach(this::measure);
  }

  private void measure(Cox.Baseline baseline) {
    Experiment experiment = Experiment.first();
    double[][] truth = experiment.truth;
    Recovery[] recoveries = Arrays.stream(truth).map(Recovery::new).toArray(Recovery[]::new);
    Average[] coverage = Stream.generate(Average::new).limit(truth.length).toArray(Average[]::new);
    ModelBuilder model = Model.builder().family("cox").baseline(baseline);
    Procedure procedure =
        Procedure.withDefaults()
            .withOrigin(StrataOptions.Origin.ZERO)
            .withFusion(FusionOptions.withDefaults());
    for (int seed = 0; seed < replicates; seed++) {
      FusedFit fit =
          draw(experiment, baseline, seed)
              .analyse(model, procedure, Integer.MAX_VALUE)
              .fused()
              .orElseThrow();
      for (int j = 0; j < truth.length; j++) {
        double[] estimates = new double[experiment.strata()];
        for (int k = 0; k < estimates.length; k++) {
          estimates[k] = fit.estimate(j, k);
          coverage[j].add(
              Math.abs(fit.strata.estimate(j, k) - truth[j][k])
                      < CRITICAL * fit.strata.standardError(j, k)
                  ? 1
                  : 0);
        }
        recoveries[j].add(estimates);
      }
    }
    for (int j = 0; j < truth.length; j++) {
      Recovery found = recoveries[j];
      Markdown.row(
          baseline.name().toLowerCase(Locale.ROOT) + " β" + (j + 1),
          found.groups.format(2),
          found.sensitivity.format(3),
          found.specificity.format(3),
          found.squaredError.format(4),
          coverage[j].format(3));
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
