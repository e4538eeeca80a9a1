package org.modac.solver.internal.strata;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Leads the strata's summaries to the unpenalised joint estimate, and marks what has none. */
final class StrataRefinement {
  private static final int MAX_PASSES = 40;

  /** The first trial keeps every standardised coefficient this close to the pooled one. */
  private static final double FIRST_DISTANCE = 3;

  /**
   * Steps this short, in standard errors, that keep their reach are hastened, and then given up.
   */
  private static final double SUSPECT = 1;

  private static final double ENDLESS = 0.1;
  private static final double HASTE = 2.5;

  final Inestimable troubles;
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
    troubles = new Inestimable(model);
    summaries = first;
    quadratics = model.reduce(first, target);
    for (int k = 0; k < layout.strata; k++) {
      troubles.markSingular(k, quadratics.get(k), summary(k), Inestimable.Reason.UNIDENTIFIED);
      if (hasOneOutcome(summary(k))) {
        markOneOutcome(k);
      }
    }
    if (coupling != null) {
      List<Quadratic> shrunk = shrunk();
      troubles.markSingular(
          coupling.information(k -> shrunk.get(k).information), Inestimable.Reason.UNIDENTIFIED);
    }
  }

  private List<Quadratic> shrunk() {
    return troubles.shrink(quadratics, target, Objects::nonNull);
  }

  private Summary summary(int stratum) {
    return summaries.get(model.labels.get(stratum));
  }

  private boolean hasOneOutcome(Summary summary) {
    Family family = pooled.family();
    double intercept = family.nullIntercept(summary.responseSums());
    return Math.abs(intercept) > 15
        && family.nullDeviance(summary.responseSums(), intercept)
            < 1e-6 * summary.get(Margin.SUM)[0];
  }

  /**
   * An intercept of its own takes such a stratum to infinity, where no slope has any information.
   */
  private void markOneOutcome(int stratum) {
    if (model.column(0).equals(Column.CONSTANT)) {
      IntStream.range(0, layout.fused)
          .forEach(f -> troubles.mark(f, stratum, Inestimable.Reason.SEPARATED));
    }
  }

  /** Solves the summaries as they are, trusting the marks that earlier fits left in them. */
  void solve() {
    for (int k = 0; k < layout.strata; k++) {
      Summary summary = summary(k);
      for (int f = 0; f < layout.fused; f++) {
        if (summary.get(Margin.UNBOUNDED)[Math.max(0, summary.indexOf(model.column(f)))]
            >= summary.get(Total.ROWS)) {
          troubles.mark(f, k, Inestimable.Reason.SEPARATED);
        }
      }
    }
    fit = JointFit.of(layout, shrunk(), weights, coupling);
  }

  private double[] firstTrial() {
    double[] trial =
        new IndependentFit(
                layout,
                troubles.shrink(
                    quadratics, target, kind -> !pooled.family().isLinear() || kind != null),
                weights)
            .estimate;
    double[] spread = model.spread();
    for (int c = 0; c < layout.columns() && !pooled.family().isLinear(); c++) {
      for (int k = 0; k < layout.strata; k++) {
        int at = layout.index(c, k);
        trial[at] =
            Math.max(
                target[at] - FIRST_DISTANCE / spread[c],
                Math.min(target[at] + FIRST_DISTANCE / spread[c], trial[at]));
      }
    }
    return trial;
  }

  void refine(Likelihood likelihood, Refine refine) {
    double[] trial = coupling == null ? firstTrial() : target;
    boolean stopsEarly = refine.stopsEarly((double) pooled.rows(), model.basis.size());
    StrataSteps steps = new StrataSteps(model, pooled);
    for (int pass = 0; pass < Math.min(MAX_PASSES, refine.limit()); pass++) {
      if (pass > 0 || coupling == null) {
        summaries = likelihood.strata(model.points(trial));
        coupling = Coupling.of(model, likelihood, trial);
      }
      quadratics = model.reduce(summaries, trial);
      for (int k = 0; k < layout.strata; k++) {
        troubles.markSingular(k, quadratics.get(k), summary(k), Inestimable.Reason.SEPARATED);
      }
      List<Quadratic> shrunk = shrunk();
      fit = JointFit.of(layout, shrunk, weights, coupling);
      steps.measure(summaries, shrunk, fit.estimate());
      steps.expect(likelihood);
      trial = nextTrial(steps, trial);
      converged = steps.isAccurate();
      if (pooled.family().isQuadratic()
          || (stopsEarly && converged)
          || steps.all(size -> size.length < 1e-4 && size.reach < 1e-5)) {
        break;
      }
    }
    leaveMarks();
  }

  private double[] nextTrial(StrataSteps steps, double[] trial) {
    double[] next = fit.estimate().clone();
    // Coupled coefficients balance one another, so they must keep in step.
    double together = coupling == null ? 1 : steps.leastShare();
    for (int k = 0; k < layout.strata; k++) {
      boolean hurry =
          pooled.family().hasDeviance()
              && steps.isDrifting(k, SUSPECT)
              && steps.share(k) == 1
              && coupling == null;
      double share = hurry ? HASTE : Math.min(together, steps.share(k));
      boolean givenUp = steps.isDrifting(k, ENDLESS) && markDrifting(k, trial);
      for (int f = 0; f < layout.fused; f++) {
        int at = layout.index(f, k);
        next[at] = givenUp ? target[at] : trial[at] + share * (fit.estimate()[at] - trial[at]);
      }
      if (givenUp) {
        steps.restart(k);
      }
    }
    for (int at = layout.fused * layout.strata; at < next.length && together < 1; at++) {
      next[at] = trial[at] + together * (next[at] - trial[at]);
    }
    return next;
  }

  /**
   * Marks the coefficients that still move, or whose standard errors exceed any plausible effect.
   */
  private boolean markDrifting(int stratum, double[] trial) {
    double[] variances = fit.ownVariances(stratum);
    double[] leverage = model.pick(model.basis.leverage(summary(stratum)));
    boolean fresh = false;
    for (int f = 0; f < layout.fused; f++) {
      int at = layout.index(f, stratum);
      if (Math.abs(fit.estimate()[at] - trial[at]) * leverage[f] > 0.1
          || variances[f] * model.unit() * leverage[f] * leverage[f] > 25) {
        fresh |= troubles.mark(f, stratum, Inestimable.Reason.SEPARATED);
      }
    }
    return fresh;
  }

  /** A summary taken at a shrunken point has a finite minimum, so it must say that it has none. */
  private void leaveMarks() {
    for (int k = 0; k < layout.strata; k++) {
      Summary summary = summary(k);
      for (int f = 0; f < layout.fused; f++) {
        int at = summary.indexOf(model.column(f));
        if (at >= 0 && troubles.of(f, k) == Inestimable.Reason.SEPARATED) {
          summary.get(Margin.UNBOUNDED)[at] = summary.get(Total.ROWS);
        }
      }
    }
  }
}
