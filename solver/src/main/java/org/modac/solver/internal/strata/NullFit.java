package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.Newton;
import org.modac.solver.internal.newton.NewtonProblem;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.StoppingRule;
import org.modac.solver.internal.newton.Tolerances;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/**
 * The strata's summaries near the fit under a {@link Hypothesis}. Without rows they are the stored
 * ones, moved there along their quadratics.
 */
final class NullFit {
  /** The most passes over many rows. The test allows for the step that is left. */
  private static final int COSTLY_PASSES = 3;

  /** The most passes over few rows, where they are nearly free. */
  private static final int CHEAP_PASSES = 8;

  /** After this many passes, a predictor that still moves by {@link #DRIFT} has no finite limit. */
  private static final int SETTLED_PASSES = 6;

  private static final double DRIFT = 0.5;

  List<Quadratic> quadratics;

  /** Null if the strata are independent. */
  Coupling coupling;

  /** The quadratics of the pass before the last. */
  List<Quadratic> previous;

  private final Hypothesis hypothesis;
  private final StrataModel model;
  private final Likelihood rows;
  private final StrataSteps steps;
  private Map<String, Summary> summaries;
  private double[] point;
  private double[] nextTrial;
  private int passes;

  /** Takes the rows, or null if there are only the summaries. */
  static NullFit of(Hypothesis hypothesis, Likelihood likelihood) {
    NullFit fit = new NullFit(hypothesis, likelihood == null ? null : likelihood.forScoreTest());
    if (likelihood != null) {
      fit.solve(guess(hypothesis, likelihood).orElseGet(fit::start), fit.rows::strata);
    }
    hypothesis.fit.restingPoints.addTest(fit.point == null ? fit.model.pooledFlat() : fit.point);
    return fit;
  }

  /** Returns the fit on the summaries that the likelihood keeps between passes, if it keeps any. */
  static Optional<double[]> guess(Hypothesis hypothesis, Likelihood likelihood) {
    Likelihood rows = likelihood.forScoreTest();
    StrataModel model = hypothesis.fit.model;
    if (rows.strataWithoutPass(model.points(hypothesis.fit.joint.fit.estimate())).isEmpty()) {
      return Optional.empty();
    }
    NullFit fit = new NullFit(hypothesis, rows);
    fit.solve(fit.start(), points -> rows.strataWithoutPass(points).orElseThrow());
    return Optional.ofNullable(fit.nextTrial);
  }

  private NullFit(Hypothesis hypothesis, Likelihood rows) {
    this.hypothesis = hypothesis;
    this.rows = rows;
    StrataFit fit = hypothesis.fit;
    model = fit.model;
    steps = new StrataSteps(model, fit.pooled, rows);
    summaries = fit.summaries();
    coupling = fit.joint.coupling;
    quadratics = model.reduce(summaries, model.pooledFlat());
  }

  private double[] start() {
    StrataFit fit = hypothesis.fit;
    double[] pooled = model.pooledFlat();
    double[] start =
        fit.joint.converged
            ? hypothesis.minimum(
                fit.joint.inestimable.shrink(quadratics, pooled, Objects::nonNull), coupling)
            : pooled;
    return fit.pooled.family().isLinear() ? start : near(pooled, start);
  }

  private void solve(double[] start, Function<Map<String, Point>, Map<String, Summary>> take) {
    StrataFit fit = hypothesis.fit;
    Refine refine = fit.options.refine;
    boolean costly = refine.stopsEarly((double) fit.pooled.rows(), model.basis.size());
    int limit = !refine.isAuto() ? refine.limit() : costly ? COSTLY_PASSES : CHEAP_PASSES;
    NewtonProblem problem =
        trial -> {
          NewtonStep step = stepFrom(trial, take.apply(model.points(trial)));
          nextTrial = step.nextTrial;
          return step;
        };
    new Newton(fit.pooled.family(), StoppingRule.STRATA, limit, costly).solve(problem, start);
  }

  /** Limits each coefficient's distance from a point, beyond which quadratics are not trusted. */
  private double[] near(double[] point, double[] trial) {
    double[] spread = model.spread();
    double[] near = trial.clone();
    for (int c = 0; c < spread.length; c++) {
      double distance = Tolerances.STRATUM_START_DISTANCE * model.predictorUnit / spread[c];
      for (int k = 0; k < model.layout.strata; k++) {
        int at = model.layout.index(c, k);
        near[at] = Math.max(point[at] - distance, Math.min(point[at] + distance, trial[at]));
      }
    }
    return near;
  }

  private NewtonStep stepFrom(double[] trial, Map<String, Summary> atTrial) {
    Optional<NewtonStep> retreat = steps.retreat(atTrial, trial);
    if (retreat.isPresent()) {
      return retreat.get();
    }
    passes++;
    point = trial;
    previous = quadratics;
    summaries = atTrial;
    coupling = Coupling.of(model, rows, trial);
    quadratics = model.reduce(summaries, trial);
    double[] estimate = hypothesis.minimum(quadratics, coupling);
    steps.measure(summaries, quadratics, estimate);
    double[] step = Vectors.plus(estimate, -1, trial);
    if (coupling != null || hypothesis.free == 0) {
      return steps.leadingTo(Vectors.plus(trial, steps.commonFraction(), step));
    }
    double[] next = hypothesis.fit.pooled.family().isLinear() ? estimate : near(trial, estimate);
    Layout layout = model.layout;
    for (int f : Arrays.copyOf(hypothesis.order, hypothesis.free)) {
      for (int k = 0; k < layout.strata; k++) {
        int at = layout.index(f, k);
        next[at] = trial[at] + steps.regions.get(k).fraction() * step[at];
      }
    }
    return steps.leadingTo(next);
  }

  boolean hasPasses() {
    return passes > 0;
  }

  /** Tells whether a stratum's free coefficients are on their way to infinity. */
  boolean diverges(int stratum) {
    return passes >= SETTLED_PASSES
        && hypothesis.mayDiverge(stratum)
        && steps.regions.get(stratum).size().predictorChange > DRIFT;
  }

  Summary summary(int stratum) {
    return summaries.get(model.labels.get(stratum));
  }
}
