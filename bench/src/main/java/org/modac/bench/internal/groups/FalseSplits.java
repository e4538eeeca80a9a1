package org.modac.bench.internal.groups;

import java.util.List;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.variation.Variation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often a term that is equal in all strata is said to differ. */
@Command(name = "false-splits", description = "Measure how often equal strata are split.")
public final class FalseSplits implements Runnable {
  private static final double EFFECT = -0.3;

  /**
   * The deviation of the logarithm of very unequal sizes: that of the hospitals of a large trial.
   */
  private static final double UNEQUAL = 1.3;

  @Option(names = "--replicates", description = "Default 200.")
  int replicates = 200;

  @Option(names = "--seed", description = "That of the first replicate; default 1000000.")
  long seed = 1_000_000;

  @Option(names = "--kinds", split = ",", description = "DRUG (the default), DOSE, SCORE, VISITS.")
  List<Hospitals.Kind> kinds = List.of(Hospitals.Kind.DRUG);

  @Option(names = "--strata", split = ",", description = "Default 5,36,464.")
  List<Integer> counts = List.of(5, 36, 464);

  @Override
  public void run() {
    Markdown.header(
        "False splits, " + replicates + " replicates",
        "Data",
        "Strata",
        "Sizes",
        "Events",
        "Intercept",
        "Effect",
        "Effect, baselines differing");
    for (Hospitals.Kind kind : kinds) {
      for (int count : counts) {
        for (double logDeviation : new double[] {0, UNEQUAL}) {
          for (double rate :
              kind == Hospitals.Kind.SCORE ? new double[] {0.5} : new double[] {0.3, 0.02}) {
            measure(kind, count, logDeviation, rate);
          }
        }
      }
    }
  }

  private void measure(Hospitals.Kind kind, int count, double logDeviation, double rate) {
    Average[] splits = {new Average(), new Average(), new Average()};
    double meanSize = count < 10 ? 400 : count < 100 ? 150 : 40;
    for (int r = 0; r < replicates; r++) {
      for (double baselineDeviation : new double[] {0, 0.6}) {
        Hospitals hospitals = new Hospitals(seed + r, count, meanSize, logDeviation);
        FusedFit fit =
            hospitals.fuse(
                kind,
                hospitals.normal(Math.log(rate / (1 - rate)), baselineDeviation),
                hospitals.normal(EFFECT, 0));
        if (baselineDeviation == 0) {
          splits[0].add(isSplit(fit, 0));
        }
        splits[baselineDeviation == 0 ? 1 : 2].add(isSplit(fit, 1));
      }
    }
    Markdown.row(
        Vocabulary.word(kind),
        count,
        logDeviation == 0 ? "equal" : "unequal",
        kind == Hospitals.Kind.SCORE ? Double.NaN : rate,
        splits[0].format(3),
        splits[1].format(3),
        splits[2].format(3));
  }

  private static double isSplit(FusedFit fit, int column) {
    return fit.marginal().variation(column).pattern() == Variation.Pattern.SAME ? 0 : 1;
  }
}
