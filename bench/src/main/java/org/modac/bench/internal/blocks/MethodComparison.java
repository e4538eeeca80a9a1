package org.modac.bench.internal.blocks;

import static org.modac.bench.internal.blocks.Method.FULL;
import static org.modac.bench.internal.blocks.Method.META;
import static org.modac.bench.internal.blocks.Method.MODAC;
import static org.modac.bench.internal.blocks.Method.VOTING;
import static org.modac.solver.internal.simulate.Outcome.BINOMIAL;
import static org.modac.solver.internal.simulate.Outcome.GAUSSIAN;
import static org.modac.solver.internal.simulate.Outcome.POISSON;

import java.util.List;
import org.modac.solver.internal.simulate.Outcome;
import picocli.CommandLine.Command;

/**
 * Table 3.1 of Tang (2018). Its LASSOINF and LASSO are MODAC and VOTING with one block. Its Poisson
 * errors are divided by 100 here: as printed, they are 100 times what its standard errors imply.
 */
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
    // A vote with cross-validation takes minutes, so it has one replicate.
    return List.of(
        of(GAUSSIAN, FULL, 1, 0.95, 0.95, 0.01, 0.01, 1, 0.05),
        of(GAUSSIAN, MODAC, 1, 0.95, 0.95, 0.01, 0.01, 1, 0.05),
        of(GAUSSIAN, MODAC, 25, 0.95, 0.95, 0.01, 0.01, 1, 0.05),
        of(GAUSSIAN, MODAC, 100, 0.95, 0.95, 0.01, 0.01, 1, 0.05),
        of(GAUSSIAN, META, 25, 0.95, 0.95, 0.01, 0.01, 1, 0.05),
        of(GAUSSIAN, META, 100, 0.95, 0.95, 0.01, 0.01, 1, 0.05),
        voting(GAUSSIAN, 1, 0, 0.03, 0, 1, 0.09),
        voting(GAUSSIAN, 25, 12, 0.01, 0, 1, 0),
        voting(GAUSSIAN, 100, 50, 0.01, 0, 1, 0),
        voting(GAUSSIAN, 100, 50, 0.01, 0, 1, 0).crossValidated().replicates(1),
        of(BINOMIAL, FULL, 1, 0.95, 0.95, 0.08, 0.08, 1, 0.05),
        of(BINOMIAL, MODAC, 1, 0.95, 0.95, 0.08, 0.08, 1, 0.05),
        of(BINOMIAL, MODAC, 25, 0.94, 0.95, 0.09, 0.08, 1, 0.05),
        of(BINOMIAL, MODAC, 100, 0.92, 0.96, 0.10, 0.07, 1, 0.04),
        of(BINOMIAL, META, 25, 0.36, 1, 0.57, 0.05, 1, 0),
        of(BINOMIAL, META, 100, 1, 1, 189.38, 4.15, 0, 0),
        voting(BINOMIAL, 1, 0, 0.23, 0, 1, 0.11),
        voting(BINOMIAL, 25, 7, 0.20, 0, 1, 0),
        voting(BINOMIAL, 100, 20, 0.29, 0, 1, 0),
        voting(BINOMIAL, 100, 20, 0.29, 0, 1, 0).crossValidated().replicates(1),
        of(POISSON, FULL, 1, 0.95, 0.95, 0.007, 0.007, 1, 0.05),
        of(POISSON, MODAC, 1, 0.95, 0.95, 0.007, 0.007, 1, 0.05),
        of(POISSON, MODAC, 25, 0.95, 0.95, 0.007, 0.007, 1, 0.05),
        of(POISSON, MODAC, 100, 0.95, 0.95, 0.007, 0.007, 1, 0.05),
        of(POISSON, META, 25, 0.93, 0.94, 0.008, 0.007, 1, 0.06),
        of(POISSON, META, 100, 0.90, 0.91, 0.009, 0.008, 1, 0.09),
        voting(POISSON, 1, 0, 0.017, 0, 1, 0.09),
        voting(POISSON, 25, 7, 0.008, 0.001, 1, 0),
        voting(POISSON, 100, 26, 0.005, 0, 1, 0));
  }

  private static Setting of(Outcome outcome, Method method, int blocks, double... paper) {
    return new Setting(outcome, CORRELATION, method, blocks).beside(paper);
  }

  /** Voting has no intervals, so the paper's figures begin with the errors. */
  private static Setting voting(Outcome outcome, int blocks, int votes, double... paper) {
    return of(outcome, VOTING, blocks, NONE, NONE, paper[0], paper[1], paper[2], paper[3])
        .votes(votes);
  }
}
