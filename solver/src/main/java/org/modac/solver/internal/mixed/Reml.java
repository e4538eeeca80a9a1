package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Fits a Gaussian mixed model by restricted maximum likelihood (Patterson and Thompson 1971). */
final class Reml implements TauIntervals.Scale {
  /** A difference below this share of the squares that it is taken from keeps under four digits. */
  private static final double CANCELLATION = 1e-11;

  /** The squared relative rounding of a response and its mean. */
  private static final double REPRESENTATION = 1e-28;

  /** Of τ to the error of an average group's own effect. */
  private static final double HUGE_RATIO = 1e3;

  /** At a true optimum the penalty's share is at most the effects over the degrees of freedom. */
  private static final double PENALTY_SHARE = 0.99;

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

  /** Takes whether the fixed terms absorb the groups, which leaves no variance to estimate. */
  static PooledFit fit(Mixed family, Expansion expansion, boolean absorbed) {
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
    double[] theta = absorbed ? new double[random.parameters()] : search.find();
    MixedResult result = new MixedResult(expansion, search, reml, theta);
    if (absorbed) {
      result.put(MixedFit.ABSORBED);
    } else if (isRounding(result.profile.deviance, expansion) || isAllPenalty(expansion, theta)) {
      throw MixedCondition.NO_RESIDUAL.refusal();
    }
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
    Expansion.Profile profile = expansion.at(theta);
    return Arrays.stream(expansion.coordinates.variances(profile.factor))
        .map(variance -> 2 * Math.log(sigma(profile)) + Math.log(variance))
        .toArray();
  }

  /**
   * Tells whether the search ended, in rounding, at a huge θ at which the deviance is only the
   * penalty on the groups' effects. Halving θ multiplies that by 4.
   */
  private static boolean isAllPenalty(Expansion expansion, double[] theta) {
    return Descent.largest(theta) > HUGE_RATIO * expansion.unit()
        && expansion.at(Vectors.times(0.5, theta)).deviance
            > 4 * PENALTY_SHARE * expansion.at(theta).deviance;
  }

  /** Tells whether a penalised residual sum of squares is only rounding in the rows' sums. */
  private static boolean isRounding(double deviance, Expansion expansion) {
    Summary pooled = expansion.coordinates.pooled;
    double level = pooled.get(Margin.POINT)[0];
    return !(deviance
        > CANCELLATION * Math.max(expansion.fixed.deviance, pooled.get(Total.EVALUATED_DEVIANCE))
            + REPRESENTATION * level * level * pooled.information()[0][0]);
  }
}
