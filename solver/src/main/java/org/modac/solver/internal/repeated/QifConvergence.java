package org.modac.solver.internal.repeated;

/**
 * Decides whether one stratum's Q = g'C⁻g can be minimised. With few subjects C changes fast with
 * β, and Q is bounded by their number, so Newton steps may oscillate or diverge. The stratum then
 * solves G'C⁻g = 0 instead, whose root has the same large-sample distribution (Qu, Lindsay and Li
 * 2000).
 */
final class QifConvergence {
  /** The extra that marks a summary of G'C⁻g = 0 rather than of the minimum of Q. */
  static final String ABANDONED = "qif_not_minimised";

  /** A step is slow if it is longer than this share of the one before. */
  private static final double SLOW = 0.8;

  private static final int MOST_SLOW_STEPS = 2;

  /** In standard errors; shorter steps change nothing that matters. */
  private static final double SETTLED = 1e-3;

  /** With fewer subjects than this for each equation, the first steps can already run away. */
  private static final int LEAST_SUBJECTS = 10;

  private final boolean small;
  private double lastStep = Double.POSITIVE_INFINITY;
  private int slowSteps;

  QifConvergence(double subjectsPerEquation) {
    small = subjectsPerEquation < LEAST_SUBJECTS;
  }

  /** Notes a step's length, in standard errors. */
  void record(double step) {
    if (step > SETTLED && step > SLOW * lastStep) {
      slowSteps++;
    }
    lastStep = step;
  }

  boolean isAbandoned() {
    return small || slowSteps > MOST_SLOW_STEPS;
  }
}
