package org.modac.bench.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.strata.FusedFit;

/** One replicate of a trial in many hospitals, with the intercept and the effect of x fused. */
final class Hospitals {
  /** What is recorded of each patient. */
  enum Kind {
    /** A binary outcome and a randomised drug. Counts give the fit that rows would. */
    DRUG,
    /** A binary outcome and a standard normal covariate. */
    DOSE,
    /** A normal outcome, whose variance differs by hospital, and a randomised drug. */
    SCORE,
    /** Four correlated binary outcomes for each patient, by GEE, and a randomised drug. */
    VISITS
  }

  private static final int VISITS_EACH = 4;

  final int[] sizes;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private final List<double[]> rows = new ArrayList<>();

  /**
   * Draws log-normal sizes of at least two patients, with the given mean and deviation of the log.
   */
  Hospitals(long seed, int count, double meanSize, double logDeviation) {
    random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] shares = normal.samples(count).map(z -> Math.exp(logDeviation * z)).toArray();
    double total = Arrays.stream(shares).sum();
    sizes =
        Arrays.stream(shares)
            .mapToInt(share -> (int) Math.max(2, Math.round(share / total * count * meanSize)))
            .toArray();
  }

  /** Draws a value for each hospital. */
  double[] normal(double mean, double deviation) {
    return normal.samples(sizes.length).map(z -> mean + deviation * z).toArray();
  }

  /** Puts each hospital at one of two values, with even odds. */
  double[] eitherOf(double low, double high) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(k -> random.nextBoolean() ? low : high)
        .toArray();
  }

  /** Draws the patients, and fuses with the product's defaults. Column 1 is the effect. */
  FusedFit fuse(Kind kind, double[] intercepts, double[] effects) {
    for (int k = 0; k < sizes.length; k++) {
      draw(kind, k, intercepts[k], effects[k]);
    }
    Frame frame = new Frame(column(0)).number("x", column(1)).weights(column(2)).strata(labels(3));
    ModelBuilder model = Model.builder().family(kind == Kind.SCORE ? "gaussian" : "binomial");
    if (kind == Kind.VISITS) {
      frame.visits(labels(4), new double[rows.size()]);
      model.repeated(RepeatedMeasures.of("patient", null, Structure.EXCHANGEABLE, null, false));
    }
    Procedure procedure =
        Procedure.withDefaults()
            .withFusion(Procedure.fusionDefaults(model.build()).withCriterion(Criterion.MARGINAL));
    return frame.analyse(model, procedure, Integer.MAX_VALUE).fused().orElseThrow();
  }

  /** A row is the response, x, the weight, the hospital and the patient. */
  private void draw(Kind kind, int hospital, double intercept, double effect) {
    double deviation = Math.exp(0.3 * normal.sample());
    double[][] counts = new double[2][2];
    for (int i = 0; i < sizes[hospital]; i++) {
      double x = kind == Kind.DOSE ? normal.sample() : random.nextInt(2);
      double predictor = intercept + effect * x;
      double y = kind == Kind.SCORE ? predictor + deviation * normal.sample() : event(predictor);
      if (kind == Kind.DRUG) {
        counts[(int) x][0] += y;
        counts[(int) x][1]++;
        continue;
      }
      for (int visit = 0; visit < (kind == Kind.VISITS ? VISITS_EACH : 1); visit++) {
        // A later visit repeats the first with probability one half, which leaves the mean as it
        // is.
        rows.add(
            new double[] {
              visit == 0 || random.nextBoolean() ? y : event(predictor), x, 1, hospital, i
            });
      }
    }
    for (int arm = 0; arm < 2; arm++) {
      if (counts[arm][1] > 0) {
        rows.add(new double[] {counts[arm][0] / counts[arm][1], arm, counts[arm][1], hospital, 0});
      }
    }
  }

  private double event(double predictor) {
    return Outcome.BINOMIAL.draw(predictor, random);
  }

  private double[] column(int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  private String[] labels(int index) {
    return rows.stream().map(row -> Integer.toString((int) row[index])).toArray(String[]::new);
  }
}
