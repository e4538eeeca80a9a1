package org.modac.solver.internal.repeated;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * GEE passes. Each uses the correlation that the residuals of the one before gave, for all strata.
 */
final class GeeLikelihood implements Likelihood {
  private final Marginal model;
  private final Schedule schedule;
  private final Passes subjects;
  private WorkingCorrelation correlation;
  private SortedMap<String, Summary> latest;
  private boolean frozen;
  private double change;
  private double earlierChange;

  /** Standard errors by which the estimates move per unit of change in the correlation. */
  private double sensitivity = 10;

  GeeLikelihood(Marginal model, Schedule schedule, Passes subjects) {
    this.model = model;
    this.schedule = schedule;
    this.subjects = subjects;
    correlation = WorkingCorrelation.estimate(model.structure, schedule, null);
  }

  @Override
  public Summary pooled(Point point) {
    return run(Map.of(Summaries.POOLED, point));
  }

  @Override
  public SortedMap<String, Summary> strata(Map<String, Point> points) {
    run(points);
    return latest;
  }

  private Summary run(Map<String, Point> points) {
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
        earlierChange > 1e-2 ? Math.max(sensitivity, lastStep / earlierChange) : sensitivity;
    return sensitivity * change;
  }

  @Override
  public Map<String, Summary> startingStrata(Map<String, Summary> ofFirstPass) {
    return latest;
  }

  /** Holds the correlation at the stratified fit's estimate, as Tang and Song (2021) do. */
  @Override
  public Optional<Likelihood> forFusion() {
    frozen = true;
    return Optional.of(this);
  }
}
