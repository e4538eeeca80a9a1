package org.modac.solver.internal.fusion;

import java.util.Arrays;

/**
 * Follows the solution as λ rises from practically zero, with warm starts. The lasso path is
 * piecewise linear (Tibshirani and Taylor 2011), so the next knot, at which two groups merge, can
 * be predicted; each step lands just past it. A large problem passes several knots in a step.
 */
final class PathWalk {
  private static final int MOST_STEPS = 20_000;

  /** The first λ, as a share of a rough value of the first knot. */
  private static final double PRACTICALLY_ZERO = 1e-5;

  /** A step goes this far past a predicted knot, so that the merger has surely happened. */
  private static final double JUST_PAST = 1 + 1e-4;

  /** The largest ratio of successive λs after the first step, since splits are not predicted. */
  private static final double LARGEST_RATIO = 4;

  /**
   * The ratio of successive λs while SCAD or MCP shrinks a contrast, and knots cannot be predicted.
   */
  private static final double CONCAVE_RATIO = 1.05;

  /** After this many mergers in one step, the least step is taken without predicting a knot. */
  private static final int MANY_MERGERS = 4;

  /**
   * At small λ only near ties merge. So with more non-zero contrasts than this, λ grows by {@link
   * #QUIET_RATIO} after a step that merged less than {@link #QUIET_SHARE} of them.
   */
  private static final int MANY_CONTRASTS = 500;

  private static final double QUIET_SHARE = 0.02;
  private static final double QUIET_RATIO = 2;

  private final FusionPenalty penalty;
  private final FusionSolver solver;
  private final double limit;
  private double lambda;
  private double[] estimate;
  private int steps;
  private long nonZero;
  private long merged;

  /** Takes the first step of a walk that ends at the limit, if the penalty lasts that long. */
  PathWalk(Loss loss, FusionPenalty penalty, double limit) {
    this.penalty = penalty;
    this.limit = limit;
    solver = new FusionSolver(loss, penalty);
    estimate = solver.minimise(0, penalty.initial);
    double[] curvature = loss.curvature;
    int[] place = penalty.chains.place;
    double knot = penalty.leastLambda(estimate, i -> curvature[place[i]]);
    if (penalty.options.shape != Shape.LASSO) {
      knot = Math.min(knot, penalty.firstShrinkingLambda(estimate));
    }
    // With nothing but ties to merge, every positive λ gives the same estimate.
    moveTo(
        PRACTICALLY_ZERO
            * (Double.isFinite(knot) ? knot : 1 / penalty.inDevianceUnits(1) / loss.total()));
  }

  double lambda() {
    return lambda;
  }

  double[] estimate() {
    return estimate;
  }

  boolean converged() {
    return solver.converged() && steps < MOST_STEPS;
  }

  /** Takes another step, unless the walk is at its end. */
  boolean advance() {
    if (lambda >= limit || steps >= MOST_STEPS || penalty.isFullyFused(estimate)) {
      return false;
    }
    double knot = nextKnot() * JUST_PAST;
    if (steps > 1 || !Double.isFinite(knot)) {
      knot = Math.min(knot, lambda * LARGEST_RATIO);
    }
    moveTo(Math.max(knot, lambda * leastRatio()));
    return true;
  }

  /**
   * Goes to the limit: at once for the convex lasso, and along the path for SCAD and MCP, whose
   * local minimum depends on the start.
   */
  void finish() {
    boolean walking = penalty.options.shape != Shape.LASSO;
    while (walking) {
      walking = advance();
    }
    moveTo(limit);
  }

  private double nextKnot() {
    if (penalty.options.shape != Shape.LASSO) {
      double shrinking = penalty.firstShrinkingLambda(estimate);
      return shrinking > lambda ? shrinking : lambda * CONCAVE_RATIO;
    }
    return merged >= MANY_MERGERS ? lambda : solver.nextKnot(lambda, estimate);
  }

  /**
   * Returns the least ratio of successive λs. It grows with the problem, to about 1.3, so that a
   * small problem visits nearly every knot and a large one takes a bounded number of steps.
   */
  private double leastRatio() {
    if (nonZero > MANY_CONTRASTS && merged < QUIET_SHARE * nonZero) {
      return QUIET_RATIO;
    }
    return JUST_PAST
        + Math.min(0.3, Math.max(Math.pow(nonZero / 1000.0, 1.5), estimate.length / 1e6));
  }

  private void moveTo(double next) {
    lambda = Math.min(next, limit);
    estimate = solver.minimise(lambda, estimate);
    long before = nonZero;
    nonZero =
        Arrays.stream(penalty.chains.contrasts(estimate)).filter(contrast -> contrast != 0).count();
    merged = before - nonZero;
    steps++;
  }
}
