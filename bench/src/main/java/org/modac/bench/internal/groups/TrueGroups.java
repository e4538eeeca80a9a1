package org.modac.bench.internal.groups;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.bench.internal.fusion.Experiment;
import org.modac.bench.internal.fusion.Recovery;
import org.modac.bench.internal.study.Cell;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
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
public final class TrueGroups extends Study {
  private static final int HOSPITALS = 200;
  private static final double PATIENTS_EACH = 750;
  private static final double BASELINE = -1;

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
    experiment("1, logistic", Experiment.first(), Outcome.BINOMIAL, 200);
    experiment("2", Experiment.second(), Outcome.GAUSSIAN, 100);
    Markdown.header(
        "200 hospitals",
        "Effects",
        "Replicates",
        "Right verdict",
        "MSE",
        "MSE, random effects",
        "Ratio",
        "Coverage");
    hospitals("two groups 0.6 apart", true);
    hospitals("normal spread of 0.3", false);
    Markdown.header(
        "One site of 100 is 6 standard errors off",
        "Direction",
        "Replicates",
        "Found",
        "Alone in its group");
    oddSite(1);
    oddSite(-1);
  }

  private void experiment(String name, Experiment experiment, Outcome outcome, int count) {
    Figures found =
        repeat(
            new Cell(
                "experiment-" + experiment.strata(),
                seed,
                count,
                (own, figures) -> experimentTrial(experiment, outcome, own, figures)));
    for (int j = 0; j < experiment.truth.length; j++) {
      Markdown.row(
          name + ", β" + (j + 1),
          found.replicates(),
          found.format("right " + j, 2),
          found.format("sensitivity " + j, 3),
          found.format("specificity " + j, 3),
          found.format("shrunken error " + j, 4),
          found.format("error " + j, 4));
    }
  }

  private static void experimentTrial(
      Experiment experiment, Outcome outcome, long seed, Figures figures) {
    double[][] truth = experiment.truth;
    Procedure procedure =
        Procedure.withDefaults()
            .withTerms(
                IntStream.rangeClosed(1, truth.length)
                    .mapToObj(j -> "x" + j)
                    .collect(Collectors.toList()))
            .withFusion(FusionOptions.withDefaults().withCriterion(Criterion.MARGINAL));
    FusedFit fit =
        experiment
            .draw(outcome, seed)
            .frame()
            .analyse(Model.builder().family(outcome.family()), procedure, Integer.MAX_VALUE)
            .fused()
            .orElseThrow();
    for (int j = 0; j < truth.length; j++) {
      int column = j;
      Recovery.add(fit, j, truth[j], figures);
      figures.add(
          "shrunken error " + j,
          new Recovery(truth[j], k -> fit.marginal().shrunken(column, k).mean()).squaredError);
      figures.add("right " + j, fit.groups.count(j) == Arrays.stream(truth[j]).distinct().count());
    }
  }

  private void hospitals(String name, boolean grouped) {
    Figures found =
        repeat(
            new Cell(
                grouped ? "two-groups" : "spread",
                seed,
                100,
                (own, figures) -> hospitalsTrial(grouped, own, figures)));
    Markdown.row(
        name,
        found.replicates(),
        found.format("right", 2),
        found.format("error", 4),
        found.format("normal error", 4),
        String.format(
            Locale.ROOT, "%.2f", found.get("error").mean() / found.get("normal error").mean()),
        found.format("covered", 3));
  }

  private static void hospitalsTrial(boolean grouped, long seed, Figures figures) {
    Hospitals hospitals = new Hospitals(seed, HOSPITALS, PATIENTS_EACH, 1);
    double[] effects = grouped ? hospitals.eitherOf(-0.6, 0) : hospitals.normal(-0.3, 0.3);
    FusedFit fit = hospitals.fuse(Hospitals.Kind.DRUG, hospitals.normal(BASELINE, 0.5), effects);
    Variation verdict = fit.marginal().variation(1);
    figures.add(
        "right",
        grouped
            ? verdict.pattern() == Variation.Pattern.GROUPS && verdict.groupCount() == 2
            : verdict.pattern() == Variation.Pattern.SPREAD);
    double[] normal = fit.strata.randomEffects().shrunken(1);
    for (int k = 0; k < HOSPITALS; k++) {
      Posterior posterior = fit.marginal().shrunken(1, k);
      double[] interval = posterior.interval(0.95);
      figures.add("error", Math.pow(posterior.mean() - effects[k], 2));
      figures.add("normal error", Math.pow(normal[k] - effects[k], 2));
      figures.add("covered", interval[0] <= effects[k] && effects[k] <= interval[1]);
    }
  }

  private void oddSite(int direction) {
    String name = direction > 0 ? "above" : "below";
    Figures found =
        repeat(new Cell(name, seed, 200, (own, figures) -> oddSiteTrial(direction, own, figures)));
    Markdown.row(name, found.replicates(), found.format("found", 3), found.format("alone", 3));
  }

  /** The standard error is that of the log odds ratio in a site like the others. */
  private static void oddSiteTrial(int direction, long seed, Figures figures) {
    double rate = 1 / (1 + Math.exp(-BASELINE));
    Hospitals hospitals = new Hospitals(seed, 100, PATIENTS_EACH, 0);
    double[] effects = hospitals.normal(0, 0);
    effects[0] = direction * 6 * Math.sqrt(4 / (PATIENTS_EACH * rate * (1 - rate)));
    FusedFit fit = hospitals.fuse(Hospitals.Kind.DRUG, hospitals.normal(BASELINE, 0), effects);
    long companions =
        IntStream.range(1, effects.length)
            .filter(k -> fit.groups.group(1, k) == fit.groups.group(1, 0))
            .count();
    figures.add("found", companions < effects.length / 10);
    figures.add("alone", companions == 0);
  }
}
