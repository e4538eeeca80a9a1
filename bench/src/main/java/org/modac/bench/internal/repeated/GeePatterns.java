package org.modac.bench.internal.repeated;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.fusion.Recovery;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.simulate.PatternPopulation;
import org.modac.solver.internal.strata.FusedFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Table 2 of Tang and Song (2021), without sparsity. */
@Command(
    name = "gee-patterns",
    description = "Measure the error of fused GEE over missing-data patterns.")
public final class GeePatterns extends Study {
  private static final int SUBJECTS = 100;
  private static final double[] STRATIFIED = {0.787, 0.741, 0.208, 0.257, 0.225};
  private static final double[] POOLED = {0.101, 0.081, 0.021, 0.030, 0.026};

  @Option(names = "--concavity", description = "In place of the default.")
  Double concavity;

  @Override
  public void run() {
    Markdown.header(
        "Mean squared error × 100; ours, then the paper's",
        "Groups",
        "Gap",
        "Fit",
        "Replicates",
        "β1",
        "β2",
        "β3",
        "β4",
        "β5",
        "Fits warned");
    measure(1, 0, 0.142, 0.085, 0.023, 0.029, 0.026);
    measure(2, 0.1, 0.155, 0.317, 0.023, 0.243, 0.027);
    measure(2, 0.3, 0.195, 0.820, 0.027, 0.100, 0.026);
    measure(3, 0.1, 0.213, 0.667, 0.022, 0.438, 0.027);
    measure(3, 0.3, 0.207, 1.048, 0.026, 0.21, 0.026);
  }

  private void measure(int groups, double gap, double... paper) {
    String name = groups + "-" + gap + (concavity == null ? "" : "-" + concavity);
    Figures errors = repeat(name, 100, (seed, figures) -> trial(groups, gap, seed, figures));
    // The stratified fit's error does not depend on the true coefficients.
    if (groups == 1) {
      print("any", "any", "stratified", errors, STRATIFIED);
      print(groups, gap, "pooled", errors, POOLED);
    }
    print(groups, gap, "fused", errors, paper);
  }

  private void trial(int groups, double gap, long seed, Figures figures) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    PatternPopulation design = new PatternPopulation(SUBJECTS, groups, gap, random);
    FusedFit fit =
        SlopeFusion.fit(
            Panel.draw(design, random).withoutIntercept(),
            design.slopes.length,
            Structure.EXCHANGEABLE,
            Marginal.Equations.GEE,
            fusion -> concavity == null ? fusion : fusion.withConcavity(concavity));
    figures.add("warned", SlopeFusion.warns(fit));
    for (int j = 0; j < design.slopes.length; j++) {
      int column = j;
      double common = fit.strata.pooled.coefficients().get(j).estimate;
      figures.add("fused " + j, error(design.slopes[j], k -> fit.estimate(column, k)));
      figures.add("stratified " + j, error(design.slopes[j], k -> fit.strata.estimate(column, k)));
      figures.add("pooled " + j, error(design.slopes[j], k -> common));
    }
  }

  private static double error(double[] truth, IntToDoubleFunction estimate) {
    return 100 * new Recovery(truth, estimate).squaredError;
  }

  private static void print(Object groups, Object gap, String fit, Figures errors, double[] paper) {
    List<Object> cells = new ArrayList<>(List.of(groups, gap, fit, errors.replicates()));
    for (int j = 0; j < paper.length; j++) {
      cells.add(String.format(Locale.ROOT, "%s / %.3f", errors.format(fit + " " + j, 3), paper[j]));
    }
    cells.add(errors.format("warned", 2));
    Markdown.row(cells.toArray());
  }
}
