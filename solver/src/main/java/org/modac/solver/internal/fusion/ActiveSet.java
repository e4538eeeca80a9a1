package org.modac.solver.internal.fusion;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Minimises the lasso objective over the terms that are not zero, closing those that reach zero.
 */
final class ActiveSet {
  private static final int MOST_STEPS = 50;

  /** A step that should just close a term goes this much further, against rounding. */
  private static final double OVERSHOOT = 1 + 1e-9;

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
      double[] terms = chains.terms(x);
      double[] force = loss.force(x);
      double[] step =
          newton(
              slopes,
              terms,
              Vectors.plus(force, 1, chains.force(slopes, terms)),
              reduction,
              precision);
      double first = firstClosing(slopes, terms, step) * OVERSHOOT;
      if (first > OVERSHOOT) {
        Vectors.add(x, 1, step, x.length);
        return subspace.converged();
      }
      // Closing many terms at once usually pays. Going only as far as the first always does.
      double length = 1;
      double[] trial;
      do {
        length = Math.max(length, first);
        trial = Vectors.plus(x, length, step);
        project(slopes, terms, trial);
        length /= 4;
      } while (4 * length > first && change(slopes, terms, force, x, trial) >= 0);
      System.arraycopy(trial, 0, x, 0, x.length);
    }
    return false;
  }

  /** Returns the factor by which λ can grow from a lasso solution before another term closes. */
  double nextKnot(double[] slopes, double[] x) {
    double[] terms = chains.terms(x);
    return 1
        + firstClosing(slopes, terms, newton(slopes, terms, chains.force(slopes, terms), 1e-6, 0));
  }

  private double[] newton(
      double[] slopes, double[] terms, double[] force, double reduction, double tolerance) {
    int[] runs = chains.runs(slopes, terms);
    if (subspace == null || !Arrays.equals(runs, subspace.unknown)) {
      subspace = new Subspace(loss, runs);
    }
    return subspace.solve(force, reduction, tolerance);
  }

  private double firstClosing(double[] slopes, double[] terms, double[] step) {
    double[] rates = chains.terms(step);
    double first = Double.POSITIVE_INFINITY;
    for (int i = 0; i < terms.length; i++) {
      if (slopes[i] > 0 && Math.signum(terms[i]) * rates[i] < 0) {
        first = Math.min(first, -terms[i] / rates[i]);
      }
    }
    return first;
  }

  /** Returns the objective at the trial less that at x, without subtracting two large numbers. */
  private double change(
      double[] slopes, double[] terms, double[] force, double[] x, double[] trial) {
    double[] move = Vectors.plus(trial, -1, x);
    double change = Vectors.dot(move, loss.times(move)) / 2 - Vectors.dot(force, move);
    double[] after = chains.terms(trial);
    for (int i = 0; i < terms.length; i++) {
      change += slopes[i] * (Math.abs(after[i]) - Math.abs(terms[i]));
    }
    return change;
  }

  /** Closes every penalised term of x that has lost the sign it has in the given terms. */
  private void project(double[] slopes, double[] terms, double[] x) {
    for (int column = 0; column < chains.anchor.length; column++) {
      int last = chains.end(column) - 1;
      int anchor = chains.anchor[column];
      boolean sparse = slopes[last] > 0;
      pool(column, slopes, terms, x, sparse && terms[last] == 0 ? anchor : -1);
      if (sparse && Math.signum(terms[last]) * x[chains.place[anchor]] < 0) {
        pool(column, slopes, terms, x, anchor);
      }
    }
  }

  /** Pools adjacent violators into weighted means, or into zero if the pinned one is among them. */
  private void pool(int column, double[] slopes, double[] terms, double[] x, int pinned) {
    int start = chains.start(column);
    int end = chains.end(column);
    int[] first = new int[end - start];
    double[] mean = new double[first.length];
    double[] mass = new double[first.length];
    double[] curvature = loss.curvature();
    int top = -1;
    for (int i = start; i < end; i++) {
      first[++top] = i;
      mean[top] = i == pinned ? 0 : x[chains.place[i]];
      mass[top] = curvature[chains.place[i]];
      while (top > 0
          && slopes[first[top] - 1] > 0
          && Math.signum(terms[first[top] - 1]) * (mean[top] - mean[top - 1]) <= 0) {
        top--;
        mass[top] += mass[top + 1];
        double pooled = mean[top] + (mean[top + 1] - mean[top]) * mass[top + 1] / mass[top];
        mean[top] = first[top] <= pinned && pinned <= i ? 0 : pooled;
      }
    }
    for (int i = end - 1; i >= start; i--) {
      top -= i < first[top] ? 1 : 0;
      x[chains.place[i]] = mean[top];
    }
  }
}
