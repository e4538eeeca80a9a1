package org.modac.bench.internal.fusion;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.Group;
import org.modac.solver.internal.strata.StrataOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often the intervals of {@code --honest} cover the true average of a group's members. */
@Command(
    name = "honest-coverage",
    description = "Measure the coverage of honest intervals in experiment 1.")
public final class HonestCoverage implements Runnable {
  @Option(names = "--replicates", description = "Default 500.")
  int replicates = 500;

  @Override
  public void run() {
    Markdown.header(
        "Honest 95% intervals, " + replicates + " replicates",
        "Family",
        "Coverage",
        "Groups that mix true values");
    Experiment experiment = Experiment.first();
    double critical = Reference.NORMAL.criticalValue(0.95);
    for (Outcome outcome : Outcome.values()) {
      Average covered = new Average();
      Average mixed = new Average();
      for (int seed = 0; seed < replicates; seed++) {
        FusedFit fit =
            experiment.fuse(outcome, seed, Grouping.PATH, StrataOptions.Intervals.HONEST);
        for (int j = 0; j < experiment.truth.length; j++) {
          double[] truth = experiment.truth[j];
          for (Group group : fit.groupsOf(j)) {
            DoubleSummaryStatistics effects =
                group.members.stream()
                    .mapToDouble(label -> truth[fit.strata.model.labels.indexOf(label)])
                    .summaryStatistics();
            covered.add(
                Math.abs(group.honest.estimate - effects.getAverage())
                        <= critical * group.honest.standardError
                    ? 1
                    : 0);
            mixed.add(effects.getMin() < effects.getMax() ? 1 : 0);
          }
        }
      }
      Markdown.row(outcome.name().toLowerCase(Locale.ROOT), covered.format(3), mixed.format(3));
    }
  }
}
