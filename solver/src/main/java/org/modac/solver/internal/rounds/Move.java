package org.modac.solver.internal.rounds;

import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/** The way from the point at which a summary was taken to another. */
final class Move {
  /** A sandwich's residuals are those of a point that is within this many standard errors. */
  private static final double SANDWICH_LENGTH = 0.1;

  final StepSize size;
  private final Family family;
  private final Summary summary;
  private final Point target;
  private final double[] step;

  Move(Family family, Summary taken, Point target) {
    this.family = family;
    this.target = target;
    summary = taken.copy();
    summary.shiftTo(target.origins());
    step = Vectors.plus(target.over(summary.columns()), -1, summary.get(Margin.POINT));
    size = StepSize.ofMove(family, summary, step);
  }

  /** Returns the summary moved along its quadratic to the target. */
  Summary moved() {
    Summary moved = summary.copy();
    moved.moveTo(target.over(summary.columns()));
    return moved;
  }

  /** Tells whether the moved summary is as good as one taken at the target. */
  boolean isAccurate() {
    return size.isAccurate(family) && (summary.meat() == null || size.length <= SANDWICH_LENGTH);
  }

  /**
   * Returns the target, or the point on the way there at which the predictor has changed by this.
   */
  Point within(double radius) {
    double left = Math.max(0, 1 - radius / size.predictorChange);
    double[] back = new Point(target.origins(), summary.columns(), step).over(target.columns());
    return new Point(
        target.origins(),
        target.columns(),
        Vectors.plus(target.over(target.columns()), -left, back));
  }
}
