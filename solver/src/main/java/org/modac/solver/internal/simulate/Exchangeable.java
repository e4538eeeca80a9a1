package org.modac.solver.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Rows of a generalised linear model whose covariates are standard normal and equally correlated.
 */
final class Exchangeable {
  private final Outcome outcome;
  private final UniformRandomProvider random;
  private final ContinuousDistribution.Sampler normal;
  private final double sharedScale;
  private final double ownScale;

  Exchangeable(Outcome outcome, double correlation, UniformRandomProvider random) {
    this.outcome = outcome;
    this.random = random;
    normal = NormalDistribution.of(0, 1).createSampler(random);
    sharedScale = Math.sqrt(correlation);
    ownScale = Math.sqrt(1 - correlation);
  }

  /** Returns y, x1, x2 and so on, in a list that may be extended. */
  static List<String> header(int covariates) {
    List<String> names = new ArrayList<>(List.of("y"));
    IntStream.rangeClosed(1, covariates).forEach(j -> names.add("x" + j));
    return names;
  }

  /** Fills the start of a row with the response and then the covariates. */
  void fill(double[] row, double[] coefficients) {
    double shared = sharedScale * normal.sample();
    double predictor = 0;
    for (int j = 0; j < coefficients.length; j++) {
      row[j + 1] = shared + ownScale * normal.sample();
      predictor += row[j + 1] * coefficients[j];
    }
    row[0] = outcome.draw(predictor, random);
  }
}
