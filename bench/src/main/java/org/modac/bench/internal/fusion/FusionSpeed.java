package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.Locale;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.fusion.Shape;
import org.modac.solver.internal.simulate.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole paths, from summaries that are already in memory. */
@Command(name = "fusion-speed", description = "Time the fusion path for 100 to 10,000 strata.")
public final class FusionSpeed implements Runnable {
  @Option(names = "--penalty", description = "LASSO (default), SCAD or MCP.")
  Shape shape = Shape.LASSO;

  @Option(names = "--grouping", description = "PATH (default) or REGROUP.")
  Grouping grouping = Grouping.PATH;

  @Override
  public void run() {
    time("experiment 2, cold JVM", Experiment.second(), 1);
    time("experiment 2", Experiment.second(), 9);
    double small = time("1,000 strata x 10", Experiment.second(1_000, 10), 3);
    double large = time("10,000 strata x 10", Experiment.second(10_000, 10), 1);
    System.out.printf(Locale.ROOT, "ten times the strata take %.1f times as long%n", large / small);
  }

  /** Prints and returns the median of the seconds that some replicates take. */
  private double time(String name, Experiment experiment, int replicates) {
    FusionOptions options =
        FusionOptions.withDefaults()
            .withSparsity(experiment.sparsity)
            .withShape(shape)
            .withGrouping(grouping);
    double[] seconds = new double[replicates];
    int steps = 0;
    for (int seed = 0; seed < replicates; seed++) {
      GaussianStrata strata = new GaussianStrata(experiment.draw(Outcome.GAUSSIAN, seed));
      long start = System.nanoTime();
      steps += strata.trace(options).steps.size();
      seconds[seed] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    System.out.printf(
        Locale.ROOT,
        "%-24s %7.3f s  %4d steps%n",
        name,
        seconds[replicates / 2],
        steps / replicates);
    return seconds[replicates / 2];
  }
}
