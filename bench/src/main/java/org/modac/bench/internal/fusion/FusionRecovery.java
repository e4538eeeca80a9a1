package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tables 2.1 and 2.2 of Tang (2018), through the passes that {@code fit --fuse} makes. */
@Command(name = "fusion-recovery", description = "Measure how well fusion finds true groups.")
public final class FusionRecovery implements Runnable {
  private static final double NONE = Double.NaN;

  /** Sensitivity and specificity by family and covariate, for s = 1 and EBIC. */
  private static final Map<Outcome, double[][]> TABLE_2_1 =
      Map.of(
          Outcome.GAUSSIAN, new double[][] {{0.998, NONE}, {0.986, 1}, {0.974, 1}},
          Outcome.BINOMIAL, new double[][] {{0.972, NONE}, {0.837, 0.952}, {0.749, 0.971}},
          Outcome.POISSON, new double[][] {{0.992, NONE}, {0.984, 1}, {0.978, 1}});

  private static final double[][] TABLE_2_2 = {
    {0.800, 0.981},
    {0.708, 0.989},
    {0.667, 0.994},
    {0.635, 0.995},
    {0.928, NONE},
    {0.933, NONE},
    {0.934, NONE},
    {0.929, NONE}
  };

  @Option(
      names = "--replicates",
      description = "For experiment 2 (default 100); experiment 1 gets twice as many.")
  int replicates = 100;

  @Override
  public void run() {
    header("Table 2.1", 2 * replicates);
    for (Outcome outcome : Outcome.values()) {
      measure(
          outcome.name().toLowerCase(Locale.ROOT),
          Experiment.first(),
          outcome,
          Grouping.PATH,
          2 * replicates,
          TABLE_2_1.get(outcome));
    }
    header("Table 2.2", replicates);
    measure("path", Experiment.second(), Outcome.GAUSSIAN, Grouping.PATH, replicates, TABLE_2_2);
    measure(
        "regrouped",
        Experiment.second(),
        Outcome.GAUSSIAN,
        Grouping.REGROUP,
        replicates,
        TABLE_2_2);
  }

  private static void header(String title, int count) {
    Markdown.header(
        title + ", " + count + " replicates",
        "",
        "Groups",
        "Sensitivity",
        "Paper",
        "Specificity",
        "Paper",
        "MSE");
  }

  private static void measure(
      String name,
      Experiment experiment,
      Outcome outcome,
      Grouping grouping,
      int count,
      double[][] paper) {
    Recovery[] recoveries =
        Arrays.stream(experiment.truth).map(Recovery::new).toArray(Recovery[]::new);
    for (int seed = 0; seed < count; seed++) {
      FusedFit fit = experiment.fuse(outcome, seed, grouping, StrataOptions.Intervals.NONE);
      for (int j = 0; j < recoveries.length; j++) {
        int column = j;
        recoveries[j].add(
            IntStream.range(0, experiment.strata())
                .mapToDouble(k -> fit.estimate(column, k))
                .toArray());
      }
    }
    for (int j = 0; j < recoveries.length; j++) {
      Recovery found = recoveries[j];
      Markdown.row(
          name + " β" + (j + 1),
          found.groups.format(2),
          found.sensitivity.format(3),
          paper[j][0],
          found.specificity.format(3),
          paper[j][1],
          found.squaredError.format(4));
    }
  }
}
