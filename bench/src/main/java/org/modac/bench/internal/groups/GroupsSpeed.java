package org.modac.bench.internal.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.bench.internal.fusion.Experiment;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.PathTracer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the whole default analysis of many strata, from their summaries on. */
@Command(
    name = "groups-speed",
    description = "Time the path and the marginal groups for 10,000 strata.")
public final class GroupsSpeed implements Runnable {
  private static final int COLUMNS = 10;

  @Option(names = "--strata", split = ",", description = "Default 1000,10000.")
  List<Integer> counts = List.of(1_000, 10_000);

  @Override
  public void run() {
    Markdown.header(
        "Experiment 2 with ten fused columns", "Strata", "Seconds", "Of which the path", "Groups");
    Procedure procedure =
        Procedure.withDefaults()
            .withTerms(
                IntStream.rangeClosed(1, COLUMNS)
                    .mapToObj(j -> "x" + j)
                    .collect(Collectors.toList()));
    for (int count : counts) {
      FitSummary summaries =
          Experiment.second(count, COLUMNS)
              .draw(Outcome.GAUSSIAN, 0)
              .frame()
              .analyse(Model.builder(), procedure, 1 << 16)
              .summary();
      long[] path = new long[1];
      PathTracer timed =
          (task, strata) -> {
            path[0] -= System.nanoTime();
            FusionPath traced = PathTracer.IN_MEMORY.trace(task, strata);
            path[0] += System.nanoTime();
            return traced;
          };
      long start = System.nanoTime();
      FusedFit fit =
          Analysis.ofSummaries(
                  summaries,
                  Optional.empty(),
                  procedure.withFusion(
                      FusionOptions.withDefaults().withCriterion(Criterion.MARGINAL)),
                  timed)
              .fused()
              .orElseThrow();
      Markdown.row(
          count,
          seconds(System.nanoTime() - start),
          seconds(path[0]),
          Arrays.toString(IntStream.range(0, COLUMNS).map(fit.groups::count).toArray()));
    }
  }

  private static String seconds(long nanoseconds) {
    return String.format(Locale.ROOT, "%.1f", nanoseconds / 1e9);
  }
}
