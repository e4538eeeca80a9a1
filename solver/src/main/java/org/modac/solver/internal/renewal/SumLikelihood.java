package org.modac.solver.internal.renewal;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** The likelihood of new rows plus quadratics, which need no pass: earlier rows, or a prior. */
final class SumLikelihood implements Likelihood {
  private final Likelihood rows;

  /** The quadratics by stratum, or under {@link Summaries#POOLED}. They are never changed. */
  private final Map<String, Summary> quadratics;

  /** The new rows' part in each sum that is still in use. Summaries are equal only if the same. */
  private final Map<Summary, Summary> parts = new WeakHashMap<>();

  SumLikelihood(Likelihood rows, Map<String, Summary> quadratics) {
    this.rows = rows;
    this.quadratics = quadratics;
  }

  /** Returns the sum of two summaries, which stay as they are. */
  static Summary plus(Summary first, Summary second) {
    Summary sum = first.copy();
    sum.merge(second.copy());
    return sum;
  }

  /** Returns a copy of a summary, expanded about a point. */
  static Summary movedTo(Point point, Summary summary) {
    Summary moved = summary.copy();
    moved.shiftTo(point.origins());
    moved.moveTo(point.over(moved.columns()));
    return moved;
  }

  @Override
  public Summary pooled(Point point) {
    return sum(rows.pooled(point), quadratics.get(Summaries.POOLED), point);
  }

  @Override
  public SortedMap<String, Summary> strata(Map<String, Point> points) {
    SortedMap<String, Summary> own = rows.strata(points);
    SortedMap<String, Summary> sums = new TreeMap<>();
    own.forEach(
        (label, part) -> sums.put(label, sum(part, quadratics.get(label), points.get(label))));
    return sums;
  }

  private Summary sum(Summary part, Summary quadratic, Point point) {
    Summary moved = movedTo(point, quadratic);
    // A line search compares this total, and must see the quadratic's value at the trial.
    moved.set(Total.EVALUATED_DEVIANCE, moved.get(Total.DEVIANCE));
    // These tell where means lay at other points, which says nothing about this trial.
    moved.extras().clear();
    Summary sum = part.copy();
    sum.merge(moved);
    parts.put(sum, part);
    return sum;
  }

  /** Returns the new rows' summary within a sum that this likelihood gave. */
  Summary partOf(Summary sum) {
    return parts.get(sum);
  }

  @Override
  public Optional<Likelihood> forApproach() {
    return rows.forApproach().map(approach -> new SumLikelihood(approach, quadratics));
  }
}
