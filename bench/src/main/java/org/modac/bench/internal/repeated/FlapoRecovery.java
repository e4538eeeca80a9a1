package org.modac.bench.internal.repeated;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.modac.bench.internal.fusion.Recovery;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.simulate.StudiesPopulation;
import org.modac.solver.internal.strata.FusedFit;
import picocli.CommandLine.Command;

/** Table 1 of Wang, Wang and Song (2016), with the estimated ordering and 400 subjects a study. */
@Command(name = "flapo-recovery", description = "Measure how well fused QIF finds true groups.")
public final class FlapoRecovery extends Study {
  private static final int SUBJECTS = 400;
  private static final double QUANTILE =
      NormalDistribution.of(0, 1).inverseCumulativeProbability(0.975);

  @Override
  public void run() {
    Markdown.header(
        "Table 1",
        "Case",
        "Working",
        "Replicates",
        "Se100",
        "Paper",
        "Sp100",
        "Paper",
        "Size",
        "Paper",
        "Coverage",
        "Fits warned");
    measure(StudiesPopulation.Case.I, Structure.AR1, 0.60, 0.84, 6.36);
    measure(StudiesPopulation.Case.I, Structure.EXCHANGEABLE, 0.62, 0.83, 6.30);
    measure(StudiesPopulation.Case.II, Structure.AR1, 0.62, 0.83, 5.33);
    measure(StudiesPopulation.Case.II, Structure.EXCHANGEABLE, 0.64, 0.83, 5.29);
  }

  private void measure(
      StudiesPopulation.Case design,
      Structure structure,
      double paperSensitivity,
      double paperSpecificity,
      double paperSize) {
    String working = structure.name().toLowerCase(Locale.ROOT);
    Figures found =
        repeat(
            design + "-" + working,
            200,
            (seed, figures) -> trial(design, structure, seed, figures));
    Markdown.row(
        design,
        working,
        found.replicates(),
        found.format("all fused", 2),
        paperSensitivity,
        found.format("all apart", 2),
        paperSpecificity,
        found.format("size", 2),
        paperSize,
        found.format("covered", 3),
        found.format("warned", 2));
  }

  private static void trial(
      StudiesPopulation.Case design, Structure structure, long seed, Figures figures) {
    StudiesPopulation population = new StudiesPopulation(SUBJECTS, design);
    double[][] truth = population.slopes;
    Frame frame = Panel.draw(population, RandomSource.XO_SHI_RO_256_PP.create(seed));
    FusedFit fit = SlopeFusion.fit(frame, truth.length, structure, Marginal.Equations.QIF);
    List<Recovery> found =
        IntStream.range(0, truth.length)
            .mapToObj(j -> new Recovery(truth[j], k -> fit.estimate(j, k)))
            .collect(Collectors.toList());
    figures.add("all fused", found.stream().allMatch(column -> column.sensitivity == 1));
    figures.add("all apart", found.stream().allMatch(column -> column.specificity == 1));
    figures.add("size", found.stream().mapToDouble(column -> (double) column.groups).sum());
    figures.add("covered", shareCovered(fit, truth));
    figures.add("warned", SlopeFusion.warns(fit));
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
