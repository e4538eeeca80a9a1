package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.variation.Estimates;
import org.modac.solver.internal.variation.Posterior;
import org.modac.solver.internal.variation.Propagation;
import org.modac.solver.internal.variation.Variation;

/**
 * The verdict on each fused column by marginal likelihood. It is reached on the summaries at the
 * random-effects estimates, which are finite for every stratum and favour no grouping. The values
 * are then refined on summaries at the shrunken estimates, with the verdict and the memberships
 * held.
 */
public final class MarginalGroups {
  /**
   * A verdict seldom changes after two sweeps over the columns, and a tie could alternate for ever.
   */
  private static final int MAX_SEARCHES = 6;

  private static final double EVEN_ODDS_WEIGHT = 0.25;

  private final StrataFit strata;
  private final HonestSplit honest;
  private final Propagation propagation;
  private final Variation[] variations;
  private double[] nuisance;
  private Expansion expansion;

  /**
   * Reaches the verdicts.
   *
   * @param path proposes partitions
   * @param honest the split on whose first copy to decide, or null
   */
  MarginalGroups(StrataFit strata, FusionPath path, HonestSplit honest) {
    this.strata = strata;
    this.honest = honest;
    expansion = strata.randomEffects().expansion;
    propagation = strata.randomEffects().propagation.branch();
    variations = new Variation[strata.model.layout.fused];
    WorkingLikelihood likelihood = new WorkingLikelihood(expansion, honest);
    Skewness.correct(expansion, likelihood);
    propagation.use(likelihood.quadratics());
    // A wrong grouping of one column would leak into the others. So a column differs only if it
    // does
    // while the others are merely normal, and the one with the most evidence is the first to
    // explain it.
    Arrays.setAll(variations, column -> select(column, propagation.estimates(column), path));
    Variation[] screened = variations.clone();
    int[] order =
        IntStream.range(0, screened.length)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -screened[column].evidence()))
            .mapToInt(column -> column)
            .toArray();
    propagation.cycle(
        place -> {
          int column = order[place];
          update(
              column,
              screened[column].pattern() == Variation.Pattern.SAME
                  ? screened[column]::refit
                  : estimates -> select(column, estimates, path));
        },
        MAX_SEARCHES);
    nuisance = propagation.nuisanceVariances();
  }

  /**
   * Returns one row's information at even odds, unless the model is linear and no estimate can be
   * infinite.
   */
  private double ridge(int column) {
    return strata.pooled.family().isLinear()
        ? 0
        : strata.model.unitInformation(column) * EVEN_ODDS_WEIGHT / strata.scoreDispersion;
  }

  private Variation select(int column, Estimates estimates, FusionPath path) {
    return Variation.select(estimates, ridge(column), groups -> path.partition(column, groups));
  }

  private void update(int column, Function<Estimates, Variation> fit) {
    Estimates estimates = propagation.estimates(column);
    variations[column] = fit.apply(estimates);
    propagation.match(column, estimates, variations[column]);
  }

  /** Refines the values, and returns the last summaries. */
  Expansion refine() {
    double[] start = propagation.posteriorMeans();
    Expansion chosenOn = expansion;
    expansion = chosenOn.refine(start, this::solve);
    if (expansion.equals(chosenOn)) {
      solve(chosenOn);
    }
    nuisance = propagation.nuisanceVariances();
    return expansion;
  }

  private double[] solve(Expansion at) {
    propagation.use(new WorkingLikelihood(at, honest).quadratics());
    propagation.cycle(column -> update(column, variations[column]::refit));
    return propagation.posteriorMeans();
  }

  /** Returns the flat vector of the groups' values and the common coefficients. */
  double[] estimate() {
    Layout layout = strata.model.layout;
    double[] flat = propagation.posteriorMeans();
    for (int f = 0; f < layout.fused; f++) {
      for (int k = 0; k < layout.strata; k++) {
        flat[layout.index(f, k)] = variations[f].groupValue(k);
      }
    }
    return flat;
  }

  public Variation variation(int column) {
    return variations[column];
  }

  /** Returns the posterior of a fused coefficient, whose mean is its shrunken estimate. */
  public Posterior shrunken(int column, int stratum) {
    return variations[column].posterior(stratum, nuisance[column]);
  }
}
