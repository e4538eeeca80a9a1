package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Total;

/** Fits a Gaussian mixed model by restricted maximum likelihood (Patterson and Thompson 1971). */
final class Reml implements TauIntervals.Scale {
  private final double df;

  /** −Σ log w over the prior weights. */
  private final double ofWeights;

  private Reml(Mixed family, Coordinates coordinates) {
    double rows = coordinates.pooled.get(Total.ROWS);
    df = rows - coordinates.shape;
    double[] sums = coordinates.pooled.responseSums();
    ofWeights =
        family.minusTwoLogLikelihood(rows, rows, sums)
            - family.minusTwoLogLikelihood(rows, rows, new double[sums.length]);
  }

  static PooledFit fit(Mixed family, Expansion expansion) {
    Coordinates coordinates = expansion.coordinates;
    long rows = (long) coordinates.pooled.get(Total.ROWS);
    int groups = expansion.groups.size();
    RandomColumns random = coordinates.random;
    long effects =
        (long) groups
            * random.blocks.stream()
                .mapToInt(block -> Collections.frequency(random.blocks, block))
                .max()
                .orElse(0);
    if (groups > 1 && rows <= effects) {
      throw MixedCondition.TOO_FEW_ROWS.refusal(rows, effects);
    }
    Reml reml = new Reml(family, coordinates);
    VarianceSearch search =
        new VarianceSearch(expansion, profile -> reml.criterion(profile, reml.sigma(profile)));
    // A site that is one group still needs its summaries, to be combined with others'.
    double[] theta = groups > 1 ? search.find() : new double[random.parameters()];
    MixedResult result = new MixedResult(expansion, search, reml, theta);
    result.put(MixedFit.RESTRICTED);
    result.put(MixedFit.DEGREES, reml.satterthwaite(expansion, result));
    return result.finish(
        family,
        result.profile.information,
        0,
        result.convergence(result.estimate, new BitSet(), List.of(), true));
  }

  @Override
  public double sigma(Expansion.Profile profile) {
    return Math.sqrt(Math.max(0, profile.deviance) / df);
  }

  @Override
  public double logVariance() {
    return 1 / (2 * df);
  }

  @Override
  public double criterion(Expansion.Profile profile, double sigma) {
    return df * Math.log(2 * Math.PI * sigma * sigma)
        + profile.deviance / (sigma * sigma)
        + profile.logDeterminant
        + profile.factor.logDeterminant()
        + ofWeights;
  }

  /** Returns 2 / var(log v) for each coefficient's variance v, by the delta method. */
  private double[] satterthwaite(Expansion expansion, MixedResult result) {
    double[][] slopes = result.derivatives(theta -> logVariances(expansion, theta));
    return IntStream.range(0, expansion.coordinates.basis.size())
        .mapToDouble(
            j -> {
              double[] gradient = Arrays.stream(slopes).mapToDouble(slope -> slope[j]).toArray();
              return 2
                  / (4 * logVariance() + Vectors.dot(gradient, result.thetaFactor.solve(gradient)));
            })
        .toArray();
  }

  private double[] logVariances(Expansion expansion, double[] theta) {
    Coordinates coordinates = expansion.coordinates;
    Expansion.Profile profile = expansion.at(theta);
    return IntStream.range(0, coordinates.basis.size())
        .mapToDouble(
            j -> {
              double[] half =
                  profile.factor.forward(
                      Arrays.copyOf(
                          coordinates.narrow(coordinates.basis.contrast(j)), coordinates.shape));
              return 2 * Math.log(sigma(profile)) + Math.log(Vectors.dot(half, half));
            })
        .toArray();
  }
}
