package org.modac.solver.internal.fusion;

/**
 * The weighted fused lasso on one chain, solved exactly in linear time (Johnson 2013).
 *
 * <p>The derivative of the best cost up to a position is increasing and piecewise linear in that
 * position's value. It is held as a deque of knots, each with the change in slope and intercept
 * across it. A link of slope w clips it to [−w, w]; the anchor adds a jump at zero.
 */
final class ChainLasso {
  private final Chains chains;
  private final double[] knot;
  private final double[] slopeChange;
  private final double[] interceptChange;
  private final double[] lower;
  private final double[] upper;

  /** The knots in use are those from head up to, but without, tail. */
  private int head;

  private int tail;

  ChainLasso(Chains chains) {
    this.chains = chains;
    int strata = chains.layout.strata;
    knot = new double[2 * strata + 3];
    slopeChange = new double[knot.length];
    interceptChange = new double[knot.length];
    lower = new double[strata];
    upper = new double[strata];
  }

  /** Minimises Σ (½·curvature·x² − linear·x) + Σ slopes·|Dx| over one column of x. */
  void solve(int column, double[] curvature, double[] linear, double[] slopes, double[] x) {
    int start = chains.start(column);
    int last = chains.end(column) - 1;
    double cap = 2 * multiplierBound(start, last, curvature, linear);
    head = lower.length + 1;
    tail = head;
    double previous = 0;
    for (int i = start; i <= last; i++) {
      int place = chains.place[i];
      double outerSlope = previous;
      if (i == chains.anchor[column] && slopes[last] > 0) {
        double anchorSlope = Math.min(cap, slopes[last]);
        insertJump(2 * anchorSlope);
        outerSlope += anchorSlope;
      }
      double link = i < last ? Math.min(cap, slopes[i]) : 0;
      lower[i - start] = clipBelow(curvature[place], -linear[place] - outerSlope, link);
      upper[i - start] = clipAbove(curvature[place], -linear[place] + outerSlope, link);
      previous = link;
    }
    double value = lower[last - start];
    for (int i = last; i >= start; i--) {
      value = Math.max(lower[i - start], Math.min(upper[i - start], value)) + 0.0;
      x[chains.place[i]] = cap == 0 ? 0 : value;
    }
  }

  /**
   * Bounds the Lagrange multiplier of any contrast, by Cauchy–Schwarz. A steeper penalty gives the
   * same solution, with more rounding.
   */
  private double multiplierBound(int start, int last, double[] curvature, double[] linear) {
    double totalCurvature = 0;
    double squares = 0;
    for (int i = start; i <= last; i++) {
      totalCurvature += curvature[i];
      squares += linear[i] * linear[i] / curvature[i];
    }
    return Math.sqrt(totalCurvature * squares);
  }

  private void insertJump(double height) {
    int i = tail++;
    for (; i > head && knot[i - 1] > 0; i--) {
      set(i, knot[i - 1], slopeChange[i - 1], interceptChange[i - 1]);
    }
    set(i, 0, 0, height);
  }

  /** Returns where the derivative, given by its leftmost piece, reaches −link, and clips it. */
  private double clipBelow(double curvature, double leftIntercept, double link) {
    double slope = curvature;
    double intercept = leftIntercept;
    double passed = Double.NEGATIVE_INFINITY;
    for (; head < tail && slope * knot[head] + intercept < -link; head++) {
      passed = knot[head];
      slope += slopeChange[head];
      intercept += interceptChange[head];
    }
    double root = Math.max(passed, (-link - intercept) / Math.max(slope, curvature));
    if (head < tail) {
      root = Math.min(root, knot[head]);
    }
    set(--head, root, slope, intercept + link);
    return root;
  }

  /** The mirror image of {@link #clipBelow}, which never passes the knot that it left. */
  private double clipAbove(double curvature, double rightIntercept, double link) {
    double slope = curvature;
    double intercept = rightIntercept;
    double passed = Double.POSITIVE_INFINITY;
    for (; tail - 1 > head && slope * knot[tail - 1] + intercept > link; tail--) {
      passed = knot[tail - 1];
      slope -= slopeChange[tail - 1];
      intercept -= interceptChange[tail - 1];
    }
    double root =
        Math.max(knot[tail - 1], Math.min(passed, (link - intercept) / Math.max(slope, curvature)));
    if (root == knot[head]) {
      // One jump spans the whole band, and must stay one knot for the derivative to stay monotone.
      tail = head + 1;
      set(head, root, 0, 2 * link);
    } else {
      set(tail++, root, -slope, link - intercept);
    }
    return root;
  }

  private void set(int i, double position, double slope, double intercept) {
    knot[i] = position;
    slopeChange[i] = slope;
    interceptChange[i] = intercept;
  }
}
