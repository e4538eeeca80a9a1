package org.modac.solver.internal.strata;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.FamilyCondition;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.Newton;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.StoppingRule;
import org.modac.solver.internal.newton.Tolerances;
import org.modac.solver.internal.newton.TrustRegion;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Leads the strata's summaries to the unpenalised joint estimate. A coefficient that has no finite,
 * unique estimate is recorded as {@link Inestimable}, and gets a ridge towards the pooled estimate.
 */
final class StrataRefinement {
  /** A null intercept beyond ± this stands for infinity: the mean is within 3e-7 of its bound. */
  private static final double INFINITE_INTERCEPT = 15;

  /** A null deviance below this, per unit of weight, shows that all responses are equal. */
  private static final double CONSTANT_RESPONSE = 1e-6;

  /**
   * A Newton step moves separated rows' predictor by at least 1, and a centred 0/1 column by half.
   */
  private static final double STEP_OF_SEPARATION = 0.4;

  final Inestimable inestimable;
  final double[] weights;
  Map<String, Summary> summaries;
  List<Quadratic> quadratics;

  /** Null if the strata are independent. */
  Coupling coupling;

  JointFit fit;
  boolean converged;

  private final StrataModel model;
  private final Layout layout;
  private final PooledFit pooled;

  private final double[] target;

  /** Starts from any summaries or, if strata are coupled, from those at the pooled estimate. */
  StrataRefinement(
      StrataModel model,
      PooledFit pooled,
      Map<String, Summary> first,
      double[] weights,
      Coupling coupling) {
    this.coupling = coupling;
    this.model = model;
    this.pooled = pooled;
    this.weights = weights;
    layout = model.layout;
    target = model.pooledFlat();
    inestimable = new Inestimable(model);
    summaries = first;
    quadratics = model.reduce(first, target);
    for (int k = 0; k < layout.strata; k++) {
      inestimable.recordSingular(k, quadratics.get(k), summary(k), Inestimable.Reason.UNIDENTIFIED);
      if (hasOneOutcome(summary(k))) {
        recordOneOutcome(k);
      }
    }
    if (coupling != null) {
      List<Quadratic> shrunk = shrunk();
      inestimable.recordSingular(
          coupling.information(k -> shrunk.get(k).information), Inestimable.Reason.UNIDENTIFIED);
    }
  }

  private List<Quadratic> shrunk() {
    return inestimable.shrink(quadratics, target, Objects::nonNull);
  }

  Summary summary(int stratum) {
    return summaries.get(model.labels.get(stratum));
  }

  /** Names the strata whose estimates are on the boundary of the link's range. */
  Optional<Condition> boundaryWarning() {
    List<String> labels =
        model.labels.stream()
            .filter(label -> RangeSums.in(summaries.get(label).extras()).touchesEdge())
            .collect(Collectors.toList());
    return labels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            StrataCondition.IN_STRATA.of(
                FamilyCondition.ON_BOUNDARY.of(pooled.family().link()), labels));
  }

  boolean hasOneOutcome(Summary summary) {
    Family family = pooled.family();
    double intercept = family.nullIntercept(summary.responseSums());
    return !family.link().hasUnits()
        && Math.abs(intercept) > INFINITE_INTERCEPT * family.link().unit()
        && family.nullDeviance(summary.responseSums(), intercept)
            < CONSTANT_RESPONSE * summary.get(Margin.SUM)[0];
  }

  /**
   * If all responses lie on a boundary, as with no event, a stratum's own intercept is infinite.
   * Its working weights are then 0, so none of its slopes has an estimate either.
   */
  private void recordOneOutcome(int stratum) {
    if (model.column(0).equals(Column.CONSTANT)) {
      IntStream.range(0, layout.fused)
          .forEach(f -> inestimable.add(f, stratum, Inestimable.Reason.SEPARATED));
    }
  }

  /** Solves the summaries without a pass, taking separation from {@link #storeSeparation}. */
  void solve() {
    takeStoredSeparation((f, k) -> true);
    fit = JointFit.of(layout, shrunk(), weights, coupling);
  }

  private void takeStoredSeparation(BiPredicate<Integer, Integer> confirmed) {
    for (int k = 0; k < layout.strata; k++) {
      for (int f = 0; f < layout.fused; f++) {
        if (isStoredAsSeparated(f, k) && confirmed.test(f, k)) {
          inestimable.add(f, k, Inestimable.Reason.SEPARATED);
        }
      }
    }
  }

  private boolean isStoredAsSeparated(int column, int stratum) {
    Summary summary = summary(stratum);
    return summary.get(Margin.UNBOUNDED)[Math.max(0, summary.indexOf(model.column(column)))]
        >= summary.get(Total.ROWS);
  }

  /**
   * Takes separation from the sites' own fits, since steps along a quadratic cannot show it. Those
   * fits had all terms free, so a coefficient counts only if its step still leads well beyond where
   * a ridge holds it.
   */
  private void takeSeparationOfSites() {
    List<Quadratic> shrunk = shrunk();
    List<Quadratic> held =
        IntStream.range(0, layout.strata)
            .mapToObj(
                k ->
                    inestimable.shrink(
                        k, shrunk.get(k), target, f -> isStoredAsSeparated(f, k) ? 1 : 0))
            .collect(Collectors.toList());
    double[] beyond =
        Vectors.plus(
            JointFit.of(layout, shrunk, weights, null).estimate(),
            -1,
            JointFit.of(layout, held, weights, null).estimate());
    double[] leverage = model.pick(model.basis.leverage(pooled.summary()));
    takeStoredSeparation(
        (f, k) -> Math.abs(beyond[layout.index(f, k)]) * leverage[f] > STEP_OF_SEPARATION);
  }

  /** Returns the quadratics' minimum, kept near the pooled estimate unless the model is linear. */
  double[] firstTrial(List<Quadratic> from) {
    double[] trial =
        new IndependentFit(
                layout,
                inestimable.shrink(
                    from, target, reason -> !pooled.family().isLinear() || reason != null),
                weights)
            .estimate;
    double[] spread = model.spread();
    for (int c = 0; c < layout.columns() && !pooled.family().isLinear(); c++) {
      double distance = Tolerances.STRATUM_START_DISTANCE * model.predictorUnit / spread[c];
      for (int k = 0; k < layout.strata; k++) {
        int at = layout.index(c, k);
        trial[at] = Math.max(target[at] - distance, Math.min(target[at] + distance, trial[at]));
      }
    }
    return trial;
  }

  /**
   * Returns a better first trial, if the pooled passes brought summaries of the strata. They are
   * passed over unless they fit at least as well as the pooled estimate.
   */
  private double[] advance(double[] trial, Likelihood likelihood) {
    return likelihood
        .strataWithoutPass(model.points(trial))
        .filter(
            known ->
                known.values().stream().noneMatch(one -> RangeSums.in(one.extras()).hasOutside())
                    && known.values().stream()
                            .mapToDouble(one -> one.get(Total.EVALUATED_DEVIANCE))
                            .sum()
                        <= pooled.solution().deviance())
        .map(known -> firstTrial(model.reduce(known, trial)))
        .orElse(trial);
  }

  /** Makes Newton passes in all strata at once. */
  void refine(Likelihood likelihood, Refine refine) {
    if (!likelihood.readsRows()) {
      takeSeparationOfSites();
    }
    Newton newton =
        refine.newton(
            pooled.family(), StoppingRule.STRATA, (double) pooled.rows(), model.basis.size());
    double[] from = coupling == null ? advance(firstTrial(quadratics), likelihood) : target;
    Optional<Likelihood> approach = likelihood.forApproach();
    if (approach.isPresent() && refine.seeksConvergence()) {
      StrataSteps early = new StrataSteps(model, pooled, approach.get());
      newton.solve(trial -> stepFrom(trial, approach.get(), early), from);
      from = early.inRange;
    }
    StrataSteps steps = new StrataSteps(model, pooled, likelihood);
    converged = newton.solve(trial -> stepFrom(trial, likelihood, steps), from);
    if (fit == null) {
      solve();
    }
    storeSeparation();
  }

  private NewtonStep stepFrom(double[] trial, Likelihood likelihood, StrataSteps steps) {
    // Coupled strata come with their summaries at the first trial.
    if (fit != null || coupling == null) {
      Map<String, Summary> atTrial = likelihood.strata(model.points(trial));
      Optional<NewtonStep> retreat = steps.retreat(atTrial, trial);
      if (retreat.isPresent()) {
        return retreat.get();
      }
      summaries = atTrial;
      coupling = Coupling.of(model, likelihood, trial);
    }
    quadratics = model.reduce(summaries, trial);
    for (int k = 0; k < layout.strata; k++) {
      inestimable.recordSingular(k, quadratics.get(k), summary(k), Inestimable.Reason.SEPARATED);
    }
    List<Quadratic> shrunk = shrunk();
    fit = JointFit.of(layout, shrunk, weights, coupling);
    steps.measure(summaries, shrunk, fit.estimate());
    steps.expect(likelihood);
    return steps.leadingTo(nextTrial(steps, trial));
  }

  /** A stratum that is newly found to be separated starts again from the pooled estimate. */
  private double[] nextTrial(StrataSteps steps, double[] trial) {
    double[] next = fit.estimate().clone();
    // Coupled strata share one likelihood, so only their whole step is sure to point downhill.
    double common = coupling == null ? 1 : steps.commonFraction();
    boolean mayDiverge = !pooled.family().link().hasUnits();
    boolean extrapolates = coupling == null && pooled.family().hasDeviance() && mayDiverge;
    for (int k = 0; k < layout.strata; k++) {
      TrustRegion region = steps.regions.get(k);
      double fraction =
          extrapolates
              ? region.extrapolatedFraction()
              : coupling == null ? region.fraction() : common;
      boolean separated = mayDiverge && region.diverges() && recordDiverging(k, trial);
      for (int f = 0; f < layout.fused; f++) {
        int at = layout.index(f, k);
        next[at] = separated ? target[at] : trial[at] + fraction * (next[at] - trial[at]);
      }
      if (separated) {
        region.reset();
      }
    }
    for (int at = layout.fused * layout.strata; at < next.length && common < 1; at++) {
      next[at] = trial[at] + common * (next[at] - trial[at]);
    }
    return next;
  }

  /**
   * Records as separated the coefficients that still move, or whose standard errors exceed any
   * plausible effect. Tells whether any is new.
   */
  private boolean recordDiverging(int stratum, double[] trial) {
    double[] variances = fit.ownVariances(stratum);
    double[] leverage = model.pick(model.basis.leverage(summary(stratum)));
    boolean isNew = false;
    for (int f = 0; f < layout.fused; f++) {
      int at = layout.index(f, stratum);
      if (Math.abs(fit.estimate()[at] - trial[at]) * leverage[f]
              > Tolerances.SEPARATED_CHANGE * model.predictorUnit
          || variances[f] * model.meanWeight() * leverage[f] * leverage[f]
              > Tolerances.SEPARATED_VARIANCE) {
        isNew |= inestimable.add(f, stratum, Inestimable.Reason.SEPARATED);
      }
    }
    return isNew;
  }

  /**
   * Writes separation into the summaries, for fits without the rows. A quadratic taken at a
   * shrunken estimate has a finite minimum, so it would not show there.
   */
  private void storeSeparation() {
    for (int k = 0; k < layout.strata; k++) {
      Summary summary = summary(k);
      for (int f = 0; f < layout.fused; f++) {
        int at = summary.indexOf(model.column(f));
        if (at >= 0 && inestimable.of(f, k) == Inestimable.Reason.SEPARATED) {
          summary.get(Margin.UNBOUNDED)[at] = summary.get(Total.ROWS);
        }
      }
    }
  }
}
