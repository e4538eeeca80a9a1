package org.modac.bench.internal.fusion;

import java.util.Map;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataOptions;
import picocli.CommandLine.Command;

/** Tables 2.1 and 2.2 of Tang (2018), through the passes that {@code fit --fuse} makes. */
@Command(name = "fusion-recovery", description = "Measure how well fusion finds true groups.")
public final class FusionRecovery extends Study {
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

  @Override
  public void run() {
    header("Table 2.1");
    for (Outcome outcome : Outcome.values()) {
      measure(
          outcome.family(),
          Experiment.first(),
          outcome,
          Grouping.PATH,
          200,
          TABLE_2_1.get(outcome));
    }
    header("Table 2.2");
    measure("path", Experiment.second(), Outcome.GAUSSIAN, Grouping.PATH, 100, TABLE_2_2);
    measure("regrouped", Experiment.second(), Outcome.GAUSSIAN, Grouping.REGROUP, 100, TABLE_2_2);
  }

  private static void header(String title) {
    Markdown.header(
        title, "", "Replicates", "Groups", "Sensitivity", "Paper", "Specificity", "Paper", "MSE");
  }

  private void measure(
      String name,
      Experiment experiment,
      Outcome outcome,
      Grouping grouping,
      int count,
      double[][] paper) {
    Figures found =
        repeat(
            name,
            count,
            (seed, figures) -> {
              FusedFit fit = experiment.fuse(outcome, seed, grouping, StrataOptions.Intervals.NONE);
              for (int j = 0; j < paper.length; j++) {
                Recovery.add(fit, j, experiment.truth[j], figures);
              }
            });
    for (int j = 0; j < paper.length; j++) {
      Markdown.row(
          name + " β" + (j + 1),
          found.replicates(),
          found.format("groups " + j, 2),
          found.format("sensitivity " + j, 3),
          paper[j][0],
          found.format("specificity " + j, 3),
          paper[j][1],
          found.format("error " + j, 4));
    }
  }
}
