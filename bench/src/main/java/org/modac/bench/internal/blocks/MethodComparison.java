package org.modac.bench.internal.blocks;

import java.util.List;
import org.modac.solver.internal.simulate.Outcome;
import picocli.CommandLine.Command;

/** Table 3.1 of Tang (2018). */
@Command(
    name = "method-comparison",
    description = "Compare MODAC, META and VOTING with the full fit.")
public final class MethodComparison extends BlockStudy {
  private static final double CORRELATION = 0.8;
  private static final double NONE = Double.NaN;

  public MethodComparison() {
    super("Table 3.1", 50_000);
  }

  @Override
  List<Setting> settings() {
    return List.of(
        of(Outcome.GAUSSIAN, Method.FULL, 1, 0.95, 0.95, 0.01),
        of(Outcome.GAUSSIAN, Method.MODAC, 25, 0.95, 0.95, 0.01),
        of(Outcome.GAUSSIAN, Method.MODAC, 100, 0.95, 0.95, 0.01),
        of(Outcome.GAUSSIAN, Method.META, 25, 0.95, 0.95, 0.01),
        of(Outcome.GAUSSIAN, Method.META, 100, 0.95, 0.95, 0.01),
        voting(Outcome.GAUSSIAN, 25, 12, 0.01),
        voting(Outcome.GAUSSIAN, 100, 50, 0.01),
        of(Outcome.BINOMIAL, Method.FULL, 1, 0.95, 0.95, 0.08),
        of(Outcome.BINOMIAL, Method.MODAC, 25, 0.94, 0.95, 0.09),
        of(Outcome.BINOMIAL, Method.MODAC, 100, 0.92, 0.96, 0.10),
        of(Outcome.BINOMIAL, Method.META, 25, 0.36, 1, 0.57),
        of(Outcome.BINOMIAL, Method.META, 100, 1, 1, 189.38),
        voting(Outcome.BINOMIAL, 25, 7, 0.20),
        voting(Outcome.BINOMIAL, 100, 20, 0.29),
        of(Outcome.POISSON, Method.FULL, 1, 0.95, 0.95, 0.70),
        of(Outcome.POISSON, Method.MODAC, 25, 0.95, 0.95, 0.70),
        of(Outcome.POISSON, Method.MODAC, 100, 0.95, 0.95, 0.70),
        of(Outcome.POISSON, Method.META, 25, 0.93, 0.94, 0.80),
        of(Outcome.POISSON, Method.META, 100, 0.90, 0.91, 0.90),
        voting(Outcome.POISSON, 25, 7, 0.80),
        voting(Outcome.POISSON, 100, 26, 0.50));
  }

  private static Setting of(Outcome outcome, Method method, int blocks, double... paper) {
    return new Setting(outcome, CORRELATION, method, blocks, 0, paper);
  }

  private static Setting voting(Outcome outcome, int blocks, int votes, double error) {
    return new Setting(outcome, CORRELATION, Method.VOTING, blocks, votes, NONE, NONE, error);
  }
}
