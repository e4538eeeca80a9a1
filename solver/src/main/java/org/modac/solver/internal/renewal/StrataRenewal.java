package org.modac.solver.internal.renewal;

import java.util.Map;
import java.util.TreeMap;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.ConstantWeights;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.Summary;

/** Summarises new rows for the strata of a total, each near the estimate that it will have. */
public final class StrataRenewal {
  /** The level at which a part is taken to have coefficients of its own. */
  private static final double LEVEL = 1e-3;

  private StrataRenewal() {}

  /** Returns an earlier stratum; near the total's estimate, if it was waiting for one. */
  public static Summary restated(Summary stratum, PooledFit total) {
    return ConstantWeights.holds(stratum)
        ? ConstantWeights.near(total.family(), stratum, NewRows.pointOf(total.solution()))
        : stratum;
  }

  /**
   * Returns the rows' summary as a stratum of their own. That is the one at the total's estimate,
   * unless a score test sets them apart: the own estimates of small parts are biased, and so would
   * be any mean over them.
   */
  public static Summary asStratum(NewRows rows, PooledRenewal renewal) {
    Family family = rows.options.family;
    Solution total = renewal.fit.solution();
    Solution own = Solution.from(total.basis(), renewal.part.copy(), total.point());
    double statistic = own.decrement() / StepSize.dispersion(family, total.summary());
    return own.rank() == 0 || Reference.chiSquaredTail(statistic, own.rank()) > LEVEL
        ? renewal.part.copy()
        : rows.finish(rows.fitWith(Priors.towards(family, total)));
  }

  /**
   * Returns the rows' summaries by the model's strata. Each is renewed as the total is, with every
   * term free and a weak prior about the total's estimate.
   */
  public static Map<String, Summary> byLabel(
      NewRows rows, PooledFit total, Map<String, Summary> earlier, StrataOptions options) {
    if (!total.hasEstimates()) {
      return rows.first.strata();
    }
    Summary prior = Priors.towards(rows.options.family, total.solution());
    Map<String, Summary> quadratics = new TreeMap<>();
    Map<String, Summary> start = new TreeMap<>();
    rows.likelihood
        .startingStrata(rows.first.strata())
        .forEach(
            (label, first) -> {
              Summary stored = earlier.get(label);
              if (stored != null) {
                rows.releaseCutPoints(stored, first);
              }
              quadratics.put(label, stored == null ? prior : SumLikelihood.plus(prior, stored));
              start.put(label, SumLikelihood.plus(quadratics.get(label), first));
            });
    SumLikelihood sum = new SumLikelihood(rows.likelihood, quadratics);
    Map<String, Summary> parts = new TreeMap<>();
    new StrataFit(total, rows.design, start, options, sum)
        .summaries()
        .forEach(
            (label, summary) -> {
              Summary part = sum.partOf(summary);
              parts.put(label, part == null ? rows.first.strata().get(label) : part);
            });
    return parts;
  }
}
