package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.simulate.Columns;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.simulate.Population;
import org.modac.solver.internal.simulate.StrataPopulation;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataOptions;

/** A simulation design of Tang (2018), section 2.5. The intercept is common, and zero. */
public final class Experiment {
  public static final int ROWS_PER_STRATUM = 100;

  /** The true coefficients, by covariate and stratum. */
  public final double[][] truth;

  /** The α with which the design is analysed. */
  public final int sparsity;

  private Experiment(double[][] truth, int sparsity) {
    this.truth = truth;
    this.sparsity = sparsity;
  }

  /** Returns experiment 1: ten strata and three covariates. */
  public static Experiment first() {
    return new Experiment(StrataPopulation.firstSlopes(10, 3), 0);
  }

  /** Returns experiment 2: a hundred strata and eight covariates. */
  public static Experiment second() {
    return second(100, 8);
  }

  /** Returns experiment 2 at another size. Covariates after the fourth have no effect. */
  public static Experiment second(int strata, int covariates) {
    return new Experiment(StrataPopulation.secondSlopes(strata, covariates), 1);
  }

  public int strata() {
    return truth[0].length;
  }

  /** Draws rows whose covariates are standard normal, with exchangeable correlation 0.3. */
  public Sample draw(Outcome outcome, long seed) {
    Population population =
        new StrataPopulation(outcome, (long) strata() * ROWS_PER_STRATUM, truth, sparsity);
    double[][] columns = Columns.draw(population, RandomSource.XO_SHI_RO_256_PP.create(seed));
    return new Sample(columns[0], Arrays.copyOfRange(columns, 1, 1 + truth.length));
  }

  /** Draws one replicate and fuses every covariate, with the product's defaults. */
  FusedFit fuse(Outcome outcome, long seed, Grouping grouping, StrataOptions.Intervals intervals) {

    List<String> terms =
        IntStream.rangeClosed(1, truth.length).mapToObj(j -> "x" + j).collect(Collectors.toList());
    // The split's noise must not come from the stream that made the rows.
    Procedure procedure =
        Procedure.withDefaults()
            .withTerms(terms)
            .withIntervals(intervals)
            .withSeed(~seed)
            .withFusion(FusionOptions.withDefaults().withSparsity(sparsity).withGrouping(grouping));
    return draw(outcome, seed)
        .frame()
        .analyse(Model.builder().family(outcome.family()), procedure, Integer.MAX_VALUE)
        .fused()
        .orElseThrow();
  }
}
