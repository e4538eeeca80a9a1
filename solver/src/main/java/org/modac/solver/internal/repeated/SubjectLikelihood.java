package org.modac.solver.internal.repeated;

import java.util.Map;
import java.util.SortedMap;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** Estimating equations that are summed by passes over the rows sorted by subject. */
abstract class SubjectLikelihood implements Likelihood {
  final Marginal model;
  final Schedule schedule;
  final Passes subjects;

  /** The summaries of the strata from the last pass. */
  SortedMap<String, Summary> latest;

  SubjectLikelihood(Marginal model, Schedule schedule, Passes subjects) {
    this.model = model;
    this.schedule = schedule;
    this.subjects = subjects;
  }

  /** Makes a pass, sets {@link #latest} and returns the summary of all subjects. */
  abstract Summary run(Map<String, Point> points);

  @Override
  public final Summary pooled(Point point) {
    return run(Map.of(Summaries.POOLED, point));
  }

  @Override
  public final SortedMap<String, Summary> strata(Map<String, Point> points) {
    run(points);
    return latest;
  }

  /** The first pass ignores subjects, so its summaries are not of these equations. */
  @Override
  public final Map<String, Summary> startingStrata(Map<String, Summary> ofFirstPass) {
    return latest;
  }
}
