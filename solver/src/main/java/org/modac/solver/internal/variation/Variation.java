package org.modac.solver.internal.variation;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The verdict on one coefficient, and what follows for each stratum. The distribution with the
 * least deviance plus {@linkplain Charges charge} gives the verdict. Posteriors average over all of
 * them, with weights proportional to exp(−score/2).
 */
public final class Variation {
  /** How a coefficient differs between strata. */
  public enum Pattern {
    SAME,
    GROUPS,
    /** A continuum. Its groups are the best division into bands. */
    SPREAD
  }

  /** A distribution with less weight than this, beside the best, is left out of the average. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-3;

  private final Pattern pattern;
  private final PointMasses groups;
  private final List<Prior> priors;
  private final double[] weights;

  private final double evidence;

  private Variation(
      Pattern pattern, PointMasses groups, List<Prior> priors, double[] weights, double evidence) {
    this.evidence = evidence;
    this.pattern = pattern;
    this.groups = groups;
    this.priors = priors;
    this.weights = weights;
  }

  /**
   * Fits the distributions and chooses among them.
   *
   * @param ridge the precision with which a group's value is drawn towards the average of all
   *     groups
   * @param partitions for a number of groups, each stratum's group in a partition to start from
   */
  public static Variation select(Estimates estimates, double ridge, IntFunction<int[]> partitions) {
    NormalPrior normal = NormalPrior.fit(estimates);
    Charges charges = new Charges(estimates, normal);
    List<PointMasses> discrete =
        GroupSearch.run(estimates, ridge, partitions, charges.ofAnotherPoint() / 2);
    Map<Prior, Double> scores = new LinkedHashMap<>();
    discrete.forEach(fit -> scores.put(fit, fit.deviance() + charges.ofPoints(fit.points.length)));
    scores.put(normal, normal.deviance() + charges.ofNormal());
    Comparator<Prior> byScore = Comparator.comparingDouble(scores::get);
    Prior best = Collections.min(scores.keySet(), byScore);
    double least = scores.get(best);
    List<Prior> kept =
        scores.keySet().stream()
            .filter(prior -> Math.exp((least - scores.get(prior)) / 2) >= NEGLIGIBLE_WEIGHT)
            .collect(Collectors.toList());
    double[] odds =
        kept.stream().mapToDouble(prior -> Math.exp((least - scores.get(prior)) / 2)).toArray();
    double[] weights = Vectors.times(1 / Vectors.sum(odds, odds.length), odds);
    double evidence = scores.get(discrete.get(0)) - least;
    if (best.equals(discrete.get(0))) {
      return new Variation(Pattern.SAME, discrete.get(0), kept, weights, evidence);
    }
    PointMasses groups = discrete.stream().skip(1).min(byScore).orElseThrow();
    // Strata too small to be assigned to any second point differ, but form no groups.
    return new Variation(
        best.equals(groups) && groups.occupied() > 1 ? Pattern.GROUPS : Pattern.SPREAD,
        groups,
        kept,
        weights,
        evidence);
  }

  /** Returns the same verdict, memberships and weights, with values from better estimates. */
  public Variation refit(Estimates estimates) {
    return new Variation(
        pattern,
        groups.refit(estimates),
        priors.stream().map(prior -> prior.refit(estimates)).collect(Collectors.toList()),
        weights,
        evidence);
  }

  public Pattern pattern() {
    return pattern;
  }

  /** Returns by how much the chosen distribution scores better than a single point. */
  public double evidence() {
    return evidence;
  }

  /** Returns the number of groups or bands that have a member. */
  public int groupCount() {
    return groups.occupied();
  }

  /** Returns the value of the stratum's most probable group. */
  public double groupValue(int stratum) {
    return groups.points[groups.pointOf(stratum)];
  }

  /** Returns the probability that the stratum belongs to that group, given the groups. */
  public double probability(int stratum) {
    return groups.membership[groups.pointOf(stratum)][stratum];
  }

  /**
   * Returns a stratum's posterior if the distributions were known, as other coefficients see it.
   */
  public Posterior givenPriors(int stratum) {
    return mix(stratum, (variance, ofLocation) -> variance);
  }

  /**
   * Returns a stratum's posterior with the error in the distributions' locations.
   *
   * @param nuisance the variance that the error in the other coefficients adds
   */
  public Posterior posterior(int stratum, double nuisance) {
    return mix(stratum, (variance, ofLocation) -> variance + ofLocation + nuisance);
  }

  private Posterior mix(int stratum, DoubleBinaryOperator total) {
    Posterior posterior = new Posterior();
    for (int p = 0; p < weights.length; p++) {
      double weight = weights[p];
      priors
          .get(p)
          .posterior(
              stratum,
              (share, mean, variance, ofLocation) ->
                  posterior.add(weight * share, mean, total.applyAsDouble(variance, ofLocation)));
    }
    return posterior;
  }
}
