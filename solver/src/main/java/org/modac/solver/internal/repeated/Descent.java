package org.modac.solver.internal.repeated;

/**
 * Watches one study's way to the minimum of Q. With few subjects, C moves so fast with β that the
 * steps swing or run away, since Q stays bounded however far they go. Such a study gives the
 * minimum up and solves G'C⁻g = 0, which has the same large-sample distribution.
 */
final class Descent {
  /** The extra that marks a summary whose study has given up. */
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

  Descent(double subjectsPerEquation) {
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
