package org.modac.solver.internal.fusion;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The active-set method for the loss plus Σ slope·|Dx| (after Osborne, Presnell and Turlach 2000).
 * With the signs of the contrasts Dx fixed the objective is quadratic, so a Newton step minimises
 * it. A contrast that would change sign is set to zero instead, which merges two groups. Groups
 * never split here; the sweeps of {@link FusionSolver} do that.
 */
final class ActiveSet {
  private static final int MOST_STEPS = 50;

  /** A step that should just reach a zero contrast goes this much further, against rounding. */
  private static final double OVERSHOOT = 1 + 1e-9;

  /** The relative error of the direction that predicts a knot; far below the margin of a step. */
  private static final double KNOT_REDUCTION = 1e-6;

  private final Loss loss;
  private final Chains chains;
  private final double precision;
  private Subspace subspace;

  ActiveSet(Loss loss, Chains chains, double precision) {
    this.loss = loss;
    this.chains = chains;
    this.precision = precision;
  }

  /** Returns whether the last step was solved exactly, whatever reduction was asked for. */
  boolean wasDirect() {
    return subspace.isDirect();
  }

  /** Lowers the objective in place, and returns whether x is then the minimum for its signs. */
  boolean descend(double[] slopes, double[] x, double reduction) {
    for (int count = 0; count < MOST_STEPS; count++) {
      double[] contrasts = chains.contrasts(x);
      double[] negativeGradient = loss.negativeGradient(x);
      double[] step =
          newton(
              slopes,
              contrasts,
              Vectors.plus(negativeGradient, 1, chains.negativeGradient(slopes, contrasts)),
              reduction,
              precision);
      double first = stepToFirstZero(slopes, contrasts, step) * OVERSHOOT;
      if (first > OVERSHOOT) {
        Vectors.add(x, 1, step, x.length);
        return subspace.converged();
      }
      // Backtrack from the full projected step. The step to the first zero always descends.
      double length = 1;
      double[] trial;
      do {
        length = Math.max(length, first);
        trial = Vectors.plus(x, length, step);
        project(slopes, contrasts, trial);
        length /= 4;
      } while (4 * length > first && change(slopes, contrasts, negativeGradient, x, trial) >= 0);
      System.arraycopy(trial, 0, x, 0, x.length);
    }
    return false;
  }

  /**
   * Returns the factor by which λ can grow from a lasso solution before another contrast is zero.
   */
  double nextKnot(double[] slopes, double[] x) {
    double[] contrasts = chains.contrasts(x);
    return 1
        + stepToFirstZero(
            slopes,
            contrasts,
            newton(
                slopes, contrasts, chains.negativeGradient(slopes, contrasts), KNOT_REDUCTION, 0));
  }

  private double[] newton(
      double[] slopes,
      double[] contrasts,
      double[] negativeGradient,
      double reduction,
      double tolerance) {
    int[] runs = chains.runs(slopes, contrasts);
    if (subspace == null || !Arrays.equals(runs, subspace.unknown)) {
      subspace = new Subspace(loss, runs);
    }
    return subspace.solve(negativeGradient, reduction, tolerance);
  }

  private double stepToFirstZero(double[] slopes, double[] contrasts, double[] step) {
    double[] rates = chains.contrasts(step);
    double first = Double.POSITIVE_INFINITY;
    for (int i = 0; i < contrasts.length; i++) {
      if (slopes[i] > 0 && Math.signum(contrasts[i]) * rates[i] < 0) {
        first = Math.min(first, -contrasts[i] / rates[i]);
      }
    }
    return first;
  }

  /** Returns the objective at the trial less that at x, without subtracting two large numbers. */
  private double change(
      double[] slopes, double[] contrasts, double[] negativeGradient, double[] x, double[] trial) {
    double[] move = Vectors.plus(trial, -1, x);
    double change = Vectors.dot(move, loss.times(move)) / 2 - Vectors.dot(negativeGradient, move);
    double[] after = chains.contrasts(trial);
    for (int i = 0; i < contrasts.length; i++) {
      change += slopes[i] * (Math.abs(after[i]) - Math.abs(contrasts[i]));
    }
    return change;
  }

  /** Sets to zero every penalised contrast of x whose sign differs from the given one. */
  private void project(double[] slopes, double[] contrasts, double[] x) {
    for (int column = 0; column < chains.anchor.length; column++) {
      int last = chains.end(column) - 1;
      int anchor = chains.anchor[column];
      boolean sparse = slopes[last] > 0;
      pool(column, slopes, contrasts, x, sparse && contrasts[last] == 0 ? anchor : -1);
      if (sparse && Math.signum(contrasts[last]) * x[chains.place[anchor]] < 0) {
        pool(column, slopes, contrasts, x, anchor);
      }
    }
  }

  /** Pools adjacent violators into weighted means, or into zero if the pinned one is among them. */
  private void pool(int column, double[] slopes, double[] contrasts, double[] x, int pinned) {
    int start = chains.start(column);
    int end = chains.end(column);
    int[] first = new int[end - start];
    double[] mean = new double[first.length];
    double[] weight = new double[first.length];
    double[] curvature = loss.curvature;
    int top = -1;
    for (int i = start; i < end; i++) {
      first[++top] = i;
      mean[top] = i == pinned ? 0 : x[chains.place[i]];
      weight[top] = curvature[chains.place[i]];
      while (top > 0
          && slopes[first[top] - 1] > 0
          && Math.signum(contrasts[first[top] - 1]) * (mean[top] - mean[top - 1]) <= 0) {
        top--;
        weight[top] += weight[top + 1];
        double pooled = mean[top] + (mean[top + 1] - mean[top]) * weight[top + 1] / weight[top];
        mean[top] = first[top] <= pinned && pinned <= i ? 0 : pooled;
      }
    }
    for (int i = end - 1; i >= start; i--) {
      top -= i < first[top] ? 1 : 0;
      x[chains.place[i]] = mean[top];
    }
  }
}
