package org.modac.bench.internal.mixed;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.mixed.MixedFit;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.simulate.Noise;
import org.modac.solver.internal.simulate.Outcome;
import picocli.CommandLine.Command;

/** How often the 95% intervals of a random-intercept model cover the truth. */
@Command(name = "mixed-coverage", description = "Measure the coverage of mixed models' intervals.")
public final class MixedCoverage extends Study {
  /** The intercept, a normal covariate of each row, and a treatment of every other group. */
  private static final double[] TRUTH = {-1, 0.3, 0.5};

  /** The standard deviation of the groups' intercepts. */
  private static final double TAU = 0.5;

  /** The number of groups, and their mean number of rows. */
  private static final int[][] SIZES = {{10, 50}, {20, 50}, {50, 20}, {200, 5}};

  @Override
  public void run() {
    Markdown.header(
        "Coverage of 95% intervals in y ~ x + treated + (1 | group)",
        "Family | Groups | Mean rows | Replicates",
        "Intercept | Row's covariate | Group's treatment",
        "τ | Mean estimate of τ | Fits warned");
    for (Outcome outcome : List.of(Outcome.GAUSSIAN, Outcome.BINOMIAL)) {
      for (int[] size : SIZES) {
        Figures found =
            repeat(
                outcome.family() + "-" + size[0] + "-" + size[1],
                outcome == Outcome.GAUSSIAN ? 5000 : 1000,
                (seed, figures) -> measure(fit(outcome, size[0], size[1], seed), figures));
        Markdown.row(
            outcome.family(),
            size[0],
            size[1],
            found.replicates(),
            found.format("(Intercept)", 3),
            found.format("x", 3),
            found.format("treated", 3),
            found.format("tau covered", 3),
            found.format("tau", 3),
            found.format("warned", 3));
      }
    }
  }

  /** Each row falls into a group at random, so the groups' sizes differ. */
  private static PooledFit fit(Outcome outcome, int groups, int meanRows, long seed) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    Noise noise = new Noise(random);
    double[] effects = noise.exchangeable(groups, 0);
    double[] response = new double[groups * meanRows];
    double[] x = new double[response.length];
    double[] treated = new double[response.length];
    String[] labels = new String[response.length];
    for (int i = 0; i < response.length; i++) {
      int group = random.nextInt(groups);
      labels[i] = Integer.toString(group);
      x[i] = noise.normal();
      treated[i] = group % 2;
      response[i] =
          outcome.draw(
              TRUTH[0] + TRUTH[1] * x[i] + TRUTH[2] * treated[i] + TAU * effects[group], random);
    }
    return new Frame(response)
        .number("x", x)
        .number("treated", treated)
        .group(labels)
        .random(List.of(new Design(true, List.of())))
        .analyse(
            Model.builder().family(outcome.family()), Procedure.withDefaults(), Integer.MAX_VALUE)
        .pooled;
  }

  /** An interval that lacks an end counts as not covering. */
  private static void measure(PooledFit fit, Figures figures) {
    MixedFit mixed = MixedFit.of(fit.summary()).orElseThrow();
    List<Coefficient> table = fit.coefficients();
    for (int j = 0; j < TRUTH.length; j++) {
      Coefficient row = table.get(j);
      Reference reference =
          mixed.degreesOfFreedom(j).stream()
              .mapToObj(Reference::student)
              .findAny()
              .orElse(fit.reference());
      figures.add(
          row.term,
          Math.abs(row.estimate - TRUTH[j]) <= reference.criticalValue(0.95) * row.standardError);
    }
    figures.add("tau covered", mixed.tauLow(0) <= TAU && TAU <= mixed.tauHigh(0));
    figures.add("tau", mixed.tau(0));
    figures.add("warned", !fit.warnings().isEmpty());
  }
}
