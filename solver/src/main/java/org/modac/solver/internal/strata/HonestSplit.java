package org.modac.solver.internal.strata;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Splits the strata's estimates into two independent copies, β̂ + τε and β̂ − ε/τ with ε ~ N(0, V).
 * Groups are chosen on the first, so the second can estimate their effects as if they were given.
 * This is data fission (Leiner, Duan, Wasserman and Ramdas 2025). The copies are independent only
 * as far as β̂ is normal with variance V, which fails in very small strata.
 */
final class HonestSplit {
  /** A larger τ leaves less information for the groups, and more for their effects. */
  private static final double TAU = 0.7;

  /** The variance of the first copy over that of the estimates. */
  static final double INFLATION = 1 + TAU * TAU;

  /** What the first copy adds to each stratum's score. */
  final double[][] perturbation;

  private final StrataFit strata;
  private final double[] second;

  HonestSplit(StrataFit strata) {
    this.strata = strata;
    ContinuousSampler normal =
        ZigguratSampler.NormalizedGaussian.of(
            RandomSource.XO_SHI_RO_256_PP.create(strata.options.seed));
    perturbation =
        strata.joint.fit.drawScores(
            strata.scoreVariances(strata.joint.quadratics),
            count -> Vectors.times(TAU, normal.samples(count).toArray()));
    second =
        Vectors.plus(
            strata.joint.fit.estimate(),
            -1 / (TAU * TAU),
            strata.joint.fit.step(k -> perturbation[k]));
  }

  /**
   * Returns the plain mean of the second copy over the members that have an estimate of their own.
   */
  Coefficient meanOf(int column, int[] members) {
    int[] usable =
        Arrays.stream(members).filter(k -> strata.whyInestimable(column, k) == null).toArray();
    double mean =
        Arrays.stream(usable)
            .mapToDouble(k -> second[strata.model.layout.index(column, k)])
            .average()
            .orElse(Double.NaN);
    double variance =
        usable.length == 0
            ? Double.NaN
            : (1 + 1 / (TAU * TAU)) * strata.covariance.ofMean(column, usable);
    return new Coefficient(
        strata.model.name(column), mean, Math.sqrt(variance), Double.NaN, Coefficient.Note.NONE);
  }
}
