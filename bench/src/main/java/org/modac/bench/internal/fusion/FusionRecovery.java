package org.modac.bench.internal.fusion;

import java.util.Arrays;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.fusion.Shape;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The linear rows of tables 2.1 and 2.2 of Tang (2018), from the solver alone. */
@Command(name = "fusion-recovery", description = "Measure how well the solver finds true groups.")
public final class FusionRecovery implements Runnable {
  @Option(
      names = "--replicates",
      description = "For experiment 2 (default 100); experiment 1 gets twice as many.")
  int replicates = 100;

  @Option(names = "--penalty", description = "LASSO (default), SCAD or MCP.")
  Shape shape = Shape.LASSO;

  @Override
  public void run() {
    measure("experiment 1", Experiment.first(), Grouping.PATH, 2 * replicates);
    measure("experiment 2", Experiment.second(), Grouping.PATH, replicates);
    measure("experiment 2, regrouped", Experiment.second(), Grouping.REGROUP, replicates);
  }

  private void measure(String name, Experiment experiment, Grouping grouping, int count) {
    FusionOptions options =
        FusionOptions.withDefaults()
            .withShape(shape)
            .withSparsity(experiment.sparsity)
            .withGrouping(grouping);
    Recovery[] recoveries =
        Arrays.stream(experiment.truth).map(Recovery::new).toArray(Recovery[]::new);
    for (int seed = 0; seed < count; seed++) {
      GaussianStrata strata =
          new GaussianStrata(experiment.draw(Experiment.Outcome.GAUSSIAN, seed));
      double[] estimate = strata.trace(options).estimate();
      for (int j = 0; j < recoveries.length; j++) {
        recoveries[j].add(strata.column(estimate, j));
      }
    }
    System.out.println(name + ", " + count + " replicates");
    for (int j = 0; j < recoveries.length; j++) {
      System.out.println("  x" + (j + 1) + "  " + recoveries[j]);
    }
  }
}
