package org.modac.solver.internal.repeated;

import java.util.Map;
import java.util.Optional;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * GEE passes. Each uses the correlation that the residuals of the one before gave, for all strata.
 */
final class GeeLikelihood extends SubjectLikelihood {

  /** Only after a larger change in the correlation is the next step put down to that change. */
  private static final double MEASURABLE_CHANGE = 1e-2;

  private WorkingCorrelation correlation;
  private boolean frozen;
  private double change;
  private double earlierChange;

  /** Standard errors by which the estimates move per unit of change in the correlation. */
  private double sensitivity = 10;

  GeeLikelihood(Marginal model, Schedule schedule, Passes subjects) {
    super(model, schedule, subjects);
    correlation = WorkingCorrelation.estimate(model.structure, schedule, null);
  }

  @Override
  Summary run(Map<String, Point> points) {
    Summaries parts = subjects.run(new GeePlan(model.base, schedule, points, correlation));
    latest = parts.strata();
    Summary total = parts.total();
    WorkingCorrelation next =
        frozen ? correlation : WorkingCorrelation.estimate(model.structure, schedule, total);
    earlierChange = change;
    change = next.distanceTo(correlation);
    correlation = next;
    return total;
  }

  @Override
  public double pendingMove(double lastStep) {
    sensitivity =
        earlierChange > MEASURABLE_CHANGE
            ? Math.max(sensitivity, lastStep / earlierChange)
            : sensitivity;
    return sensitivity * change;
  }

  /** Holds the correlation at the stratified fit's estimate, as Tang and Song (2021) do. */
  @Override
  public Optional<Likelihood> forFusion() {
    frozen = true;
    return Optional.of(this);
  }
}
