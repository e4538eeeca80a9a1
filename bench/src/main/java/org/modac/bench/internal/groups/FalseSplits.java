package org.modac.bench.internal.groups;

import java.util.List;
import org.modac.bench.internal.study.Cell;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.variation.Variation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often a term that is equal in all strata is said to differ. */
@Command(name = "false-splits", description = "Measure how often equal strata are split.")
public final class FalseSplits extends Study {
  private static final double EFFECT = -0.3;

  /**
   * The deviation of the logarithm of very unequal sizes: that of the hospitals of a large trial.
   */
  private static final double UNEQUAL = 1.3;

  @Option(names = "--seed", description = "That of the first replicate; default 1000000.")
  long seed = 1_000_000;

  @Option(names = "--kinds", split = ",", description = "Only these of DRUG, DOSE, SCORE, VISITS.")
  List<Hospitals.Kind> kinds = List.of(Hospitals.Kind.values());

  @Option(names = "--strata", split = ",", description = "Default 5,36,464 for DRUG, and else 36.")
  List<Integer> counts;

  @Override
  public void run() {
    Markdown.header(
        "False splits",
        "Data",
        "Strata",
        "Sizes",
        "Events",
        "Replicates",
        "Intercept",
        "Effect",
        "Effect, baselines differing");
    for (Hospitals.Kind kind : kinds) {
      List<Integer> usual = kind == Hospitals.Kind.DRUG ? List.of(5, 36, 464) : List.of(36);
      for (int count : counts == null ? usual : counts) {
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
    double meanSize = count < 10 ? 400 : count < 100 ? 150 : 40;
    Cell.Trial trial =
        (own, figures) -> {
          for (double baselineDeviation : new double[] {0, 0.6}) {
            Hospitals hospitals = new Hospitals(own, count, meanSize, logDeviation);
            FusedFit fit =
                hospitals.fuse(
                    kind,
                    hospitals.normal(Math.log(rate / (1 - rate)), baselineDeviation),
                    hospitals.normal(EFFECT, 0));
            if (baselineDeviation == 0) {
              figures.add("intercept", isSplit(fit, 0));
            }
            figures.add(
                baselineDeviation == 0 ? "effect" : "effect with baselines", isSplit(fit, 1));
          }
        };
    String name = Vocabulary.word(kind) + "-" + count + "-" + logDeviation + "-" + rate;
    Figures splits =
        repeat(new Cell(name, seed, kind == Hospitals.Kind.DRUG && count < 100 ? 200 : 100, trial));
    Markdown.row(
        Vocabulary.word(kind),
        count,
        logDeviation == 0 ? "equal" : "unequal",
        kind == Hospitals.Kind.SCORE ? Double.NaN : rate,
        splits.replicates(),
        splits.format("intercept", 3),
        splits.format("effect", 3),
        splits.format("effect with baselines", 3));
  }

  private static boolean isSplit(FusedFit fit, int column) {
    return fit.marginal().variation(column).pattern() != Variation.Pattern.SAME;
  }
}
