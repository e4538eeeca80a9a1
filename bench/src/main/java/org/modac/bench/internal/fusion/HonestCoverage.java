package org.modac.bench.internal.fusion;

import java.util.DoubleSummaryStatistics;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.Group;
import org.modac.solver.internal.strata.StrataOptions;
import picocli.CommandLine.Command;

/** How often the intervals of {@code --honest} cover the true average of a group's members. */
@Command(
    name = "honest-coverage",
    description = "Measure the coverage of honest intervals in experiment 1.")
public final class HonestCoverage extends Study {
  @Override
  public void run() {
    Markdown.header(
        "Honest 95% intervals", "Family", "Replicates", "Coverage", "Groups that mix true values");
    for (Outcome outcome : Outcome.values()) {
      Figures found =
          repeat(outcome.family(), 500, (seed, figures) -> trial(outcome, seed, figures));
      Markdown.row(
          outcome.family(),
          found.replicates(),
          found.format("covered", 3),
          found.format("mixed", 3));
    }
  }

  private static void trial(Outcome outcome, long seed, Figures figures) {
    Experiment experiment = Experiment.first();
    double critical = Reference.NORMAL.criticalValue(0.95);
    FusedFit fit = experiment.fuse(outcome, seed, Grouping.PATH, StrataOptions.Intervals.HONEST);
    for (int j = 0; j < experiment.truth.length; j++) {
      double[] truth = experiment.truth[j];
      for (Group group : fit.groupsOf(j)) {
        DoubleSummaryStatistics effects =
            group.members.stream()
                .mapToDouble(label -> truth[fit.strata.model.labels.indexOf(label)])
                .summaryStatistics();
        figures.add(
            "covered",
            Math.abs(group.honest.estimate - effects.getAverage())
                <= critical * group.honest.standardError);
        figures.add("mixed", effects.getMin() < effects.getMax());
      }
    }
  }
}
