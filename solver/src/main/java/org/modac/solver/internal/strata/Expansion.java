package org.modac.solver.internal.strata;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.Newton;
import org.modac.solver.internal.newton.NewtonProblem;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.StoppingRule;
import org.modac.solver.internal.newton.TrustRegion;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Summary;

/** The strata's summaries about one flat point, and the way to take them again at a better one. */
final class Expansion {
  /** A quadratic is not trusted across a larger change in the predictor: weights change by e. */
  private static final double TRUSTED_CHANGE = 1;

  final StrataFit strata;
  final Map<String, Summary> summaries;
  final double[] point;

  /** Null if the strata are independent. */
  final Coupling coupling;

  /** Whether the point is each stratum's own estimate, whose residuals are too small. */
  final boolean atOwnEstimates;

  /** Null if there are only the summaries. */
  private final Likelihood rows;

  /** Whether the passes that led here reached their estimate. */
  boolean converged = true;

  private boolean trusted = true;

  /** Starts from the strata's own fits. */
  Expansion(StrataFit strata) {
    this.strata = strata;
    summaries = strata.summaries();
    point = strata.joint.fit.estimate();
    coupling = strata.joint.coupling;
    atOwnEstimates = true;
    rows = strata.likelihood == null ? null : strata.likelihood.forFusion().orElse(null);
  }

  /** Makes a pass at the point. */
  Expansion(Expansion earlier, double[] point) {
    strata = earlier.strata;
    rows = earlier.rows;
    this.point = point;
    summaries = rows.strata(strata.model.points(point));
    coupling = Coupling.of(strata.model, rows, point);
    atOwnEstimates = false;
  }

  boolean hasRows() {
    return rows != null;
  }

  Summary summary(int stratum) {
    return summaries.get(strata.model.labels.get(stratum));
  }

  List<Quadratic> quadratics() {
    return strata.model.reduce(summaries, point);
  }

  /**
   * Takes the summaries again at the estimate that they lead to, until it stands still.
   *
   * @param estimate what this expansion leads to
   * @param solver gives the estimate that another leads to
   * @return the last expansion, which may be this one
   */
  Expansion refine(double[] estimate, Function<Expansion, double[]> solver) {
    Family family = strata.pooled.family();
    StrataSteps steps = new StrataSteps(strata.model, strata.pooled, rows);
    List<Quadratic> quadratics = quadratics();
    steps.measure(summaries, quadratics, estimate);
    if (rows == null) {
      strata.restingPoints.addEstimate(estimate);
      trusted =
          steps.regions.stream()
              .allMatch(region -> region.size().predictorChange <= TRUSTED_CHANGE);
      return this;
    }
    Refine refine = strata.options.refine;
    boolean accurate = steps.regions.stream().allMatch(region -> region.size().isAccurate(family));
    boolean sandwichIsStale = atOwnEstimates && quadratics.get(0).meat != null;
    if (accurate && !sandwichIsStale && (refine.isAuto() || family.isQuadratic())) {
      strata.restingPoints.addEstimate(estimate);
      return this;
    }
    steps.regions.forEach(TrustRegion::reset);
    Expansion[] last = {this};
    NewtonProblem problem =
        trial -> {
          Expansion atTrial = new Expansion(this, trial);
          Optional<NewtonStep> retreat = steps.retreat(atTrial.summaries, trial);
          if (retreat.isPresent()) {
            return retreat.get();
          }
          last[0] = atTrial;
          double[] solved = solver.apply(last[0]);
          steps.measure(last[0].summaries, last[0].quadratics(), solved);
          return steps.leadingTo(
              Vectors.plus(trial, steps.commonFraction(), Vectors.plus(solved, -1, trial)));
        };
    // No other program's digits are to be matched here, so even a small fit stops once it is
    // accurate.
    boolean reached =
        new Newton(family, StoppingRule.FUSED, refine.limit(), refine.isAuto())
            .solve(problem, estimate);
    last[0].converged = reached;
    strata.restingPoints.addEstimate(last[0].point);
    return last[0];
  }

  List<Condition> warnings() {
    if (!trusted) {
      return List.of(StrataCondition.SMALL_STRATA_UNREFINED.of());
    }
    return converged ? List.of() : List.of(StrataCondition.VARIATION_NOT_CONVERGED.of());
  }
}
