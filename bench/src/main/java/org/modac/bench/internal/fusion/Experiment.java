package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.Grouping;
import org.modac.solver.internal.glm.Families;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.BlockSummary;

/** A simulation design of Tang (2018), section 2.5. The intercept is common, and zero. */
public final class Experiment {
  public static final int ROWS_PER_STRATUM = 100;
  private static final double CORRELATION = 0.3;

  /** The distribution of the response, given its linear predictor. */
  public enum Outcome {
    GAUSSIAN {
      @Override
      double draw(double predictor, UniformRandomProvider random) {
        return predictor + NormalDistribution.of(0, 1).createSampler(random).sample();
      }
    },
    BINOMIAL {
      @Override
      double draw(double predictor, UniformRandomProvider random) {
        return random.nextDouble() * (1 + Math.exp(-predictor)) < 1 ? 1 : 0;
      }
    },
    POISSON {
      @Override
      double draw(double predictor, UniformRandomProvider random) {
        return PoissonDistribution.of(Math.exp(predictor)).createSampler(random).sample();
      }
    };

    abstract double draw(double predictor, UniformRandomProvider random);
  }

  /** The true coefficients, by covariate and stratum. */
  public final double[][] truth;

  /** The α with which the design is analysed. */
  public final double sparsity;

  private Experiment(double[][] truth, double sparsity) {
    this.truth = truth;
    this.sparsity = sparsity;
  }

  /** Returns experiment 1: ten strata and three covariates. */
  public static Experiment first() {
    return new Experiment(
        new double[][] {new double[10], steps(10, 0, 1, 50, 50), steps(10, -1, 1, 30, 40, 30)}, 0);
  }

  /** Returns experiment 2: a hundred strata and eight covariates. */
  public static Experiment second() {
    return second(100, 8);
  }

  /** Returns experiment 2 at another size. Covariates after the fourth have no effect. */
  public static Experiment second(int strata, int covariates) {
    double[][] truth = new double[covariates][strata];
    truth[0] = steps(strata, 0, 0.5, 50, 50);
    truth[1] = steps(strata, -0.5, 0.5, 30, 40, 30);
    truth[2] = steps(strata, -0.5, 0.5, 25, 25, 25, 25);
    truth[3] = steps(strata, -1, 0.5, 20, 20, 20, 20, 20);
    return new Experiment(truth, 1);
  }

  private static double[] steps(int strata, double lowest, double gap, int... percentages) {
    double[] values = new double[strata];
    int passed = 0;
    for (int group = 0; group < percentages.length; group++) {
      Arrays.fill(values, strata * passed / 100, strata, lowest + group * gap);
      passed += percentages[group];
    }
    return values;
  }

  public int strata() {
    return truth[0].length;
  }

  /** Draws rows whose covariates are standard normal, with exchangeable correlation 0.3. */
  public Sample draw(Outcome outcome, long seed) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    ContinuousDistribution.Sampler normal = NormalDistribution.of(0, 1).createSampler(random);
    double[] response = new double[strata() * ROWS_PER_STRATUM];
    double[][] covariates = new double[truth.length][response.length];
    for (int i = 0; i < response.length; i++) {
      double shared = Math.sqrt(CORRELATION) * normal.sample();
      double predictor = 0;
      for (int j = 0; j < truth.length; j++) {
        covariates[j][i] = shared + Math.sqrt(1 - CORRELATION) * normal.sample();
        predictor += covariates[j][i] * truth[j][i / ROWS_PER_STRATUM];
      }
      response[i] = outcome.draw(predictor, random);
    }
    return new Sample(response, covariates);
  }

  /** Draws one replicate and fuses every covariate, with the product's defaults. */
  FusedFit fuse(Outcome outcome, long seed, Grouping grouping, StrataOptions.Intervals intervals) {
    FitOptions fit =
        new FitOptions(
            Families.named(outcome.name()),
            LassoOptions.withDefaults(),
            BlockSummary.Covariance.MODEL,
            Refine.AUTO);
    List<String> terms =
        IntStream.rangeClosed(1, truth.length).mapToObj(j -> "x" + j).collect(Collectors.toList());
    // The split's noise must not come from the stream that made the rows.
    StrataOptions strata =
        new StrataOptions(
            terms,
            StrataOptions.Weighting.SIZE,
            StrataOptions.Origin.POOLED_MEANS,
            intervals,
            Refine.AUTO,
            ~seed);
    return draw(outcome, seed)
        .frame()
        .fuse(
            fit,
            Integer.MAX_VALUE,
            strata,
            FusionOptions.withDefaults().withSparsity(sparsity).withGrouping(grouping));
  }
}
