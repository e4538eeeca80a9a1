package org.modac.bench.internal.groups;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modac.bench.internal.fusion.Experiment;
import org.modac.bench.internal.fusion.Recovery;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.variation.Posterior;
import org.modac.solver.internal.variation.Variation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * How well real differences are found: the experiments of Tang (2018), hospitals, and one odd site.
 */
@Command(
    name = "true-groups",
    description = "Measure how well marginal likelihood finds differences.")
public final class TrueGroups implements Runnable {
  private static final int HOSPITALS = 200;
  private static final double PATIENTS_EACH = 750;
  private static final double BASELINE = -1;

  @Option(names = "--replicates", description = "Default 100; experiment 1 gets twice as many.")
  int replicates = 100;

  @Option(names = "--seed", description = "That of the first replicate; default 1000000.")
  long seed = 1_000_000;

  @Override
  public void run() {
    Markdown.header(
        "The experiments of Tang (2018)",
        "",
        "Replicates",
        "Right number of groups",
        "Sensitivity",
        "Specificity",
        "MSE, shrunken",
        "MSE, groups");
    experiment("1, logistic", Experiment.first(), Outcome.BINOMIAL, 2 * replicates);
    experiment("2", Experiment.second(), Outcome.GAUSSIAN, replicates);
    Markdown.header(
        "200 hospitals, " + replicates + " replicates",
        "Effects",
        "Right verdict",
        "MSE",
        "MSE, random effects",
        "Ratio",
        "Coverage");
    hospitals("two groups 0.6 apart", true);
    hospitals("normal spread of 0.3", false);
    Markdown.header(
        "One site of 100 is 6 standard errors off, " + 2 * replicates + " replicates",
        "Direction",
        "Found",
        "Alone in its group");
    oddSite(1);
    oddSite(-1);
  }

  private void experiment(String name, Experiment experiment, Outcome outcome, int count) {
    double[][] truth = experiment.truth;
    Recovery[] groups = Arrays.stream(truth).map(Recovery::new).toArray(Recovery[]::new);
    Recovery[] shrunken = Arrays.stream(truth).map(Recovery::new).toArray(Recovery[]::new);
    Average[] right = Stream.generate(Average::new).limit(truth.length).toArray(Average[]::new);
    Procedure procedure =
        Procedure.withDefaults()
            .withTerms(
                IntStream.rangeClosed(1, truth.length)
                    .mapToObj(j -> "x" + j)
                    .collect(Collectors.toList()))
            .withFusion(FusionOptions.withDefaults().withCriterion(Criterion.MARGINAL));
    for (int r = 0; r < count; r++) {
      FusedFit fit =
          experiment
              .draw(outcome, seed + r)
              .frame()
              .analyse(Model.builder().family(outcome.family()), procedure, Integer.MAX_VALUE)
              .fused()
              .orElseThrow();
      for (int j = 0; j < truth.length; j++) {
        int column = j;
        groups[j].add(
            IntStream.range(0, experiment.strata())
                .mapToDouble(k -> fit.estimate(column, k))
                .toArray());
        shrunken[j].add(
            IntStream.range(0, experiment.strata())
                .mapToDouble(k -> fit.marginal().shrunken(column, k).mean())
                .toArray());
        right[j].add(fit.groups.count(j) == Arrays.stream(truth[j]).distinct().count() ? 1 : 0);
      }
    }
    for (int j = 0; j < truth.length; j++) {
      Markdown.row(
          name + ", β" + (j + 1),
          count,
          right[j].format(2),
          groups[j].sensitivity.format(3),
          groups[j].specificity.format(3),
          shrunken[j].squaredError.format(4),
          groups[j].squaredError.format(4));
    }
  }

  private void hospitals(String name, boolean grouped) {
    Average right = new Average();
    Average error = new Average();
    Average normalError = new Average();
    Average coverage = new Average();
    for (int r = 0; r < replicates; r++) {
      Hospitals hospitals = new Hospitals(seed + r, HOSPITALS, PATIENTS_EACH, 1);
      double[] effects = grouped ? hospitals.eitherOf(-0.6, 0) : hospitals.normal(-0.3, 0.3);
      FusedFit fit = hospitals.fuse(Hospitals.Kind.DRUG, hospitals.normal(BASELINE, 0.5), effects);
      Variation verdict = fit.marginal().variation(1);
      right.add(
          (grouped
                  ? verdict.pattern() == Variation.Pattern.GROUPS && verdict.groupCount() == 2
                  : verdict.pattern() == Variation.Pattern.SPREAD)
              ? 1
              : 0);
      double[] normal = fit.strata.randomEffects().shrunken(1);
      Average[] own = {new Average(), new Average(), new Average()};
      for (int k = 0; k < HOSPITALS; k++) {
        Posterior posterior = fit.marginal().shrunken(1, k);
        double[] interval = posterior.interval(0.95);
        own[0].add(Math.pow(posterior.mean() - effects[k], 2));
        own[1].add(Math.pow(normal[k] - effects[k], 2));
        own[2].add(interval[0] <= effects[k] && effects[k] <= interval[1] ? 1 : 0);
      }
      error.add(own[0].mean());
      normalError.add(own[1].mean());
      coverage.add(own[2].mean());
    }
    Markdown.row(
        name,
        right.format(2),
        error.format(4),
        normalError.format(4),
        String.format(Locale.ROOT, "%.2f", error.mean() / normalError.mean()),
        coverage.format(3));
  }

  /** The standard error is that of the log odds ratio in a site like the others. */
  private void oddSite(int direction) {
    Average found = new Average();
    Average alone = new Average();
    double rate = 1 / (1 + Math.exp(-BASELINE));
    for (int r = 0; r < 2 * replicates; r++) {
      Hospitals hospitals = new Hospitals(seed + r, 100, PATIENTS_EACH, 0);
      double[] effects = hospitals.normal(0, 0);
      effects[0] = direction * 6 * Math.sqrt(4 / (PATIENTS_EACH * rate * (1 - rate)));
      FusedFit fit = hospitals.fuse(Hospitals.Kind.DRUG, hospitals.normal(BASELINE, 0), effects);
      long companions =
          IntStream.range(1, effects.length)
              .filter(k -> fit.groups.group(1, k) == fit.groups.group(1, 0))
              .count();
      found.add(companions < effects.length / 10 ? 1 : 0);
      alone.add(companions == 0 ? 1 : 0);
    }
    Markdown.row(direction > 0 ? "above" : "below", found.format(2), alone.format(2));
  }
}
