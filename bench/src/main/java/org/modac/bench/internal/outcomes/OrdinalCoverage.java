package org.modac.bench.internal.outcomes;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import picocli.CommandLine.Command;

/** How often the ordinal model's intervals cover the truth under proportional odds. */
@Command(
    name = "ordinal-coverage",
    description = "Measure the coverage of the ordinal model's intervals.")
public final class OrdinalCoverage extends Study {
  private static final int ROWS = 1000;

  /** Four cut points, then two slopes. */
  private static final double[] TRUTH = {2, 0.7, -0.3, -1.8, 0.6, -0.4};

  private static final List<String> TERMS =
      List.of(
          "(Intercept)[>1]",
          "(Intercept)[>2]",
          "(Intercept)[>3]",
          "(Intercept)[>4]",
          "dose",
          "treated");

  private static final int CUTS = 4;

  @Override
  public void run() {
    Figures covered = repeat("five-levels", 2000, OrdinalCoverage::trial);
    Markdown.header(
        "Ordinal 95% intervals, " + ROWS + " rows, " + covered.replicates() + " replicates",
        "Term",
        "Coverage");
    TERMS.forEach(term -> Markdown.row(term, covered.format(term, 3)));
  }

  private static void trial(long seed, Figures covered) {
    double critical = Reference.NORMAL.criticalValue(0.95);
    List<Coefficient> table =
        draw(RandomSource.XO_SHI_RO_256_PP.create(seed))
            .responseLevels(List.of("1", "2", "3", "4", "5"))
            .analyse(Model.builder().family("ordinal"), Procedure.withDefaults(), ROWS / 4)
            .pooled
            .coefficients();
    for (int j = 0; j < TRUTH.length; j++) {
      Coefficient row = table.get(j);
      covered.add(row.term, Math.abs(row.estimate - TRUTH[j]) <= critical * row.standardError);
    }
  }

  private static Frame draw(UniformRandomProvider random) {
    double[] dose = NormalDistribution.of(0, 1).createSampler(random).samples(ROWS).toArray();
    double[] treated = random.ints(ROWS, 0, 2).asDoubleStream().toArray();
    double[] response = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      double u = random.nextDouble();
      double latent = TRUTH[CUTS] * dose[i] + TRUTH[CUTS + 1] * treated[i] + Math.log(u / (1 - u));
      response[i] = (double) Arrays.stream(TRUTH, 0, CUTS).filter(cut -> cut + latent > 0).count();
    }
    return new Frame(response).number("dose", dose).number("treated", treated);
  }
}
