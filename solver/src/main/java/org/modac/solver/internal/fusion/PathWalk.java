package org.modac.solver.internal.fusion;

import java.util.Arrays;

/** Climbs from a λ of practically zero, stepping just past each λ at which groups merge. */
final class PathWalk {
  private static final int MOST_STEPS = 20_000;

  /** The first λ, as a share of a rough value of the first knot. */
  private static final double PRACTICALLY_ZERO = 1e-5;

  private static final double JUST_PAST = 1 + 1e-4;

  /** Knots at which a group splits are not foreseen, so no step after the first is longer. */
  private static final double LONGEST = 4;

  /** The step while SCAD or MCP is bending a term, where the path has no simple derivative. */
  private static final double BENDING = 1.05;

  /**
   * After a step that closed this many terms, the next knot is taken to be within the least step.
   */
  private static final int CROWDED = 4;

  /** The foot of a long path spans many decades in which only near ties merge. */
  private static final int MANY_TERMS = 500;

  private static final double QUIET_SHARE = 0.02;
  private static final double QUIET_RATIO = 2;

  private final FusionPenalty penalty;
  private final FusionSolver solver;
  private final double limit;
  private double lambda;
  private double[] estimate;
  private int steps;
  private long open;
  private long closed;

  /** Takes the first step of a walk that ends at the limit, if the penalty lasts that long. */
  PathWalk(Loss loss, FusionPenalty penalty, double limit) {
    this.penalty = penalty;
    this.limit = limit;
    solver = new FusionSolver(loss, penalty);
    estimate = solver.minimise(0, penalty.initial);
    double[] curvature = loss.curvature();
    int[] place = penalty.chains.place;
    double knot = penalty.leastLambda(estimate, i -> curvature[place[i]]);
    if (penalty.options.shape != Shape.LASSO) {
      knot = Math.min(knot, penalty.firstGrip(estimate));
    }
    // With nothing but ties to close, every positive λ gives the same estimate.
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
    if (lambda >= limit || steps >= MOST_STEPS || penalty.isExhausted(estimate)) {
      return false;
    }
    double knot = nextKnot() * JUST_PAST;
    if (steps > 1 || !Double.isFinite(knot)) {
      knot = Math.min(knot, lambda * LONGEST);
    }
    moveTo(Math.max(knot, lambda * leastRatio()));
    return true;
  }

  /** Goes to the limit. The lasso has one minimum, but the others depend on the way there. */
  void finish() {
    boolean walking = penalty.options.shape != Shape.LASSO;
    while (walking) {
      walking = advance();
    }
    moveTo(limit);
  }

  private double nextKnot() {
    if (penalty.options.shape != Shape.LASSO) {
      double grip = penalty.firstGrip(estimate);
      return grip > lambda ? grip : lambda * BENDING;
    }
    return closed >= CROWDED ? lambda : solver.nextKnot(lambda, estimate);
  }

  /** Small problems visit nearly every knot. Large ones have too many, and each matters less. */
  private double leastRatio() {
    if (open > MANY_TERMS && closed < QUIET_SHARE * open) {
      return QUIET_RATIO;
    }
    return JUST_PAST + Math.min(0.3, Math.max(Math.pow(open / 1000.0, 1.5), estimate.length / 1e6));
  }

  private void moveTo(double next) {
    lambda = Math.min(next, limit);
    estimate = solver.minimise(lambda, estimate);
    long before = open;
    open = Arrays.stream(penalty.chains.terms(estimate)).filter(term -> term != 0).count();
    closed = before - open;
    steps++;
  }
}
