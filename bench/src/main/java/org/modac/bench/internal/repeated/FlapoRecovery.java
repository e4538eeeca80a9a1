package org.modac.bench.internal.repeated;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.modac.bench.internal.fusion.Recovery;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.simulate.StudiesPopulation;
import org.modac.solver.internal.strata.FusedFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Table 1 of Wang, Wang and Song (2016), with the estimated ordering and 400 subjects a study. */
@Command(name = "flapo-recovery", description = "Measure how well fused QIF finds true groups.")
public final class FlapoRecovery implements Runnable {
  private static final int SUBJECTS = 400;
  private static final double QUANTILE =
      NormalDistribution.of(0, 1).inverseCumulativeProbability(0.975);

  @Option(names = "--replicates", description = "For each setting (default 200).")
  int replicates = 200;

  private int warned;

  @Override
  public void run() {
    Markdown.header(
        "Table 1, " + replicates + " replicates",
        "Case",
        "Working",
        "Se100",
        "Paper",
        "Sp100",
        "Paper",
        "Size",
        "Paper",
        "Coverage");
    measure(StudiesPopulation.Case.I, Structure.AR1, 0.60, 0.84, 6.36);
    measure(StudiesPopulation.Case.I, Structure.EXCHANGEABLE, 0.62, 0.83, 6.30);
    measure(StudiesPopulation.Case.II, Structure.AR1, 0.62, 0.83, 5.33);
    measure(StudiesPopulation.Case.II, Structure.EXCHANGEABLE, 0.64, 0.83, 5.29);
    System.out.println("\nFits with a warning: " + warned);
  }

  private void measure(
      StudiesPopulation.Case design,
      Structure structure,
      double paperSensitivity,
      double paperSpecificity,
      double paperSize) {
    StudiesPopulation population = new StudiesPopulation(SUBJECTS, design);
    double[][] truth = population.slopes;
    Average allFused = new Average();
    Average allApart = new Average();
    Average size = new Average();
    Average coverage = new Average();
    for (int seed = 0; seed < replicates; seed++) {
      Frame frame = Panel.draw(population, RandomSource.XO_SHI_RO_256_PP.create((long) seed));
      FusedFit fit = SlopeFusion.fit(frame, truth.length, structure, Marginal.Equations.QIF);
      warned += SlopeFusion.warns(fit) ? 1 : 0;
      List<Recovery> found =
          IntStream.range(0, truth.length)
              .mapToObj(j -> recovery(fit, j, truth[j]))
              .collect(Collectors.toList());
      allFused.add(found.stream().allMatch(column -> column.sensitivity.mean() == 1) ? 1 : 0);
      allApart.add(found.stream().allMatch(column -> column.specificity.mean() == 1) ? 1 : 0);
      size.add(found.stream().mapToDouble(column -> column.groups.mean()).sum());
      coverage.add(shareCovered(fit, truth));
    }
    Markdown.row(
        design,
        structure.name().toLowerCase(Locale.ROOT),
        allFused.format(2),
        paperSensitivity,
        allApart.format(2),
        paperSpecificity,
        size.format(2),
        paperSize,
        coverage.format(3));
  }

  private static Recovery recovery(FusedFit fit, int column, double[] truth) {
    Recovery recovery = new Recovery(truth);
    recovery.add(
        IntStream.range(0, truth.length).mapToDouble(k -> fit.estimate(column, k)).toArray());
    return recovery;
  }

  private static double shareCovered(FusedFit fit, double[][] truth) {
    Average covered = new Average();
    for (int j = 0; j < truth.length; j++) {
      for (int k = 0; k < truth[j].length; k++) {
        Coefficient corrected = fit.debiased(j, k);
        covered.add(
            Math.abs(corrected.estimate - truth[j][k]) <= QUANTILE * corrected.standardError
                ? 1
                : 0);
      }
    }
    return covered.mean();
  }
}
