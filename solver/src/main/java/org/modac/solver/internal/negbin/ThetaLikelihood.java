package org.modac.solver.internal.negbin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.newton.LineSearch;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Alternates between the coefficients and θ, a step of each in every pass. The two are orthogonal
 * (Lawless 1987), so this costs few passes. Strata share one θ, which is estimated given their own
 * coefficients and is then held for fusion and for tests.
 */
final class ThetaLikelihood implements Likelihood {
  private final NegativeBinomial family;
  private final BlockSummary.Covariance covariance;
  private final Passes passes;
  private final Counts counts;
  private final double firstSaturated;

  /** Tells which trials the caller's line search accepts; a rejected one must not move θ. */
  private final LineSearch search = new LineSearch();

  private Summary report;
  private double alpha;
  private double strataAlpha;
  private double pending;

  /**
   * Starts from the summary of the first pass, or of a finished fit; or from the family's α, if it
   * has one.
   */
  ThetaLikelihood(
      NegativeBinomial family, BlockSummary.Covariance covariance, Summary pooled, Passes passes) {
    this.family = family;
    this.covariance = covariance;
    this.passes = passes;
    report = pooled;
    counts = new Counts(pooled.responseSums());
    double[] within = pooled.extras().get(ThetaScheme.WITHIN_STRATA);
    if (family.shape() > 0) {
      alpha = family.shape();
    } else {
      alpha = within == null ? new ThetaProfile(List.of(pooled)).bestAlpha() : within[0];
    }
    strataAlpha = alpha;
    firstSaturated = counts.saturatedAt(alpha);
  }

  /** Names the summary that keeps the strata's θ. */
  void reportStrataIn(Summary pooled) {
    report = pooled;
  }

  private Likelihood at(double value) {
    return Likelihood.ofRows(
        family.withShape(value).scaledTo(report.responseSums()), covariance, passes);
  }

  @Override
  public Summary pooled(Point point) {
    return at(alpha).pooled(point);
  }

  @Override
  public Solution solve(Basis basis, double[] point) {
    Solution solution = at(alpha).solve(basis, point);
    Summary summary = solution.summary();
    // Deviances at two values of θ do not compare. This is −2 log L plus a constant.
    double misfit =
        summary.get(Total.EVALUATED_DEVIANCE) + 2 * (firstSaturated - counts.saturatedAt(alpha));
    summary.set(Total.EVALUATED_DEVIANCE, misfit);
    if (search.accepts(misfit)) {
      search.advance(point, misfit, new double[point.length], new StepSize(0, 0));
      update(new ThetaProfile(List.of(summary)));
    }
    return solution;
  }

  @Override
  public SortedMap<String, Summary> strata(Map<String, Point> points) {
    SortedMap<String, Summary> strata = at(alpha).strata(points);
    ThetaProfile profile = new ThetaProfile(strata.values());
    strataAlpha = alpha;
    double error = alpha > 0 ? profile.standardError(1 / alpha) : Double.NaN;
    report.extras().put(ThetaScheme.WITHIN_STRATA, new double[] {alpha, error});
    update(profile);
    return strata;
  }

  private void update(ThetaProfile profile) {
    double best = profile.bestAlpha();
    pending = profile.distance(alpha, best);
    alpha = best;
  }

  @Override
  public double pendingMove(double lastStep) {
    return pending;
  }

  @Override
  public Optional<Likelihood> forFusion() {
    return Optional.of(at(strataAlpha));
  }

  @Override
  public boolean readsRows() {
    return passes.readsRows();
  }
}
