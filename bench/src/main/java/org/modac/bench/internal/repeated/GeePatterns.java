package org.modac.bench.internal.repeated;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Markdown;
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
public final class GeePatterns implements Runnable {
  private static final int SUBJECTS = 100;
  private static final double[] STRATIFIED = {0.787, 0.741, 0.208, 0.257, 0.225};
  private static final double[] POOLED = {0.101, 0.081, 0.021, 0.030, 0.026};

  @Option(names = "--replicates", description = "For each setting (default 100).")
  int replicates = 100;

  @Option(names = "--concavity", description = "In place of the default.")
  Double concavity;

  private int warned;

  @Override
  public void run() {
    Markdown.header(
        "Mean squared error × 100, " + replicates + " replicates",
        "Groups",
        "Gap",
        "Fit",
        "β1",
        "β2",
        "β3",
        "β4",
        "β5");
    measure(1, 0, 0.142, 0.085, 0.023, 0.029, 0.026);
    measure(2, 0.1, 0.155, 0.317, 0.023, 0.243, 0.027);
    measure(2, 0.3, 0.195, 0.820, 0.027, 0.100, 0.026);
    measure(3, 0.1, 0.213, 0.667, 0.022, 0.438, 0.027);
    measure(3, 0.3, 0.207, 1.048, 0.026, 0.21, 0.026);
    System.out.println("\nFits with a warning: " + warned);
  }

  private void measure(int groups, double gap, double... paper) {
    Average[] fused = Stream.generate(Average::new).limit(paper.length).toArray(Average[]::new);
    Average[] stratified =
        Stream.generate(Average::new).limit(paper.length).toArray(Average[]::new);
    Average[] pooled = Stream.generate(Average::new).limit(paper.length).toArray(Average[]::new);
    for (int seed = 0; seed < replicates; seed++) {
      UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create((long) seed);
      PatternPopulation design = new PatternPopulation(SUBJECTS, groups, gap, random);
      FusedFit fit =
          SlopeFusion.fit(
              Panel.draw(design, random).withoutIntercept(),
              paper.length,
              Structure.EXCHANGEABLE,
              Marginal.Equations.GEE,
              options -> concavity == null ? options : options.withConcavity(concavity));
      warned += SlopeFusion.warns(fit) ? 1 : 0;
      for (int j = 0; j < paper.length; j++) {
        int column = j;
        fused[j].add(error(design.slopes[j], k -> fit.estimate(column, k)));
        stratified[j].add(error(design.slopes[j], k -> fit.strata.estimate(column, k)));
        double common = fit.strata.pooled.coefficients().get(j).estimate;
        pooled[j].add(error(design.slopes[j], k -> common));
      }
    }
    // The stratified fit's error does not depend on the true coefficients.
    if (groups == 1) {
      print("any", "any", "stratified", stratified, STRATIFIED);
      print(groups, gap, "pooled", pooled, POOLED);
    }
    print(groups, gap, "fused", fused, paper);
  }

  private static double error(double[] truth, IntToDoubleFunction estimate) {
    return 100
        * IntStream.range(0, truth.length)
            .mapToDouble(k -> Math.pow(estimate.applyAsDouble(k) - truth[k], 2))
            .average()
            .orElseThrow();
  }

  private static void print(
      Object groups, Object gap, String name, Average[] errors, double[] paper) {
    Markdown.row(
        Stream.concat(
                Stream.of(groups, gap, name), Arrays.stream(errors).map(error -> error.format(3)))
            .toArray());
    Markdown.row(Stream.concat(Stream.of("", "", "paper"), Arrays.stream(paper).boxed()).toArray());
  }
}
