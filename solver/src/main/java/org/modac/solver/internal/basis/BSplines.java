package org.modac.solver.internal.basis;

import java.util.Arrays;

/**
 * B-splines by the recurrence of Cox (1972) and de Boor (1972). Beyond a boundary knot the last
 * polynomial piece goes on, as in R's {@code bs}.
 */
final class BSplines implements Curves {
  /** The interior knots, between degree + 1 copies of each boundary knot. */
  final double[] knots;

  /** The splines that are not zero at the point last given to {@link #locate}. */
  final double[] local;

  private final int degree;

  /** 1 if the first spline is left out for the model's intercept, and else 0. */
  private final int dropped;

  /** Takes sorted interior knots that lie strictly between the boundary knots. */
  BSplines(double[] interior, double[] boundary, int degree, boolean intercept) {
    this.degree = degree;
    dropped = intercept ? 0 : 1;
    knots = new double[interior.length + 2 * (degree + 1)];
    Arrays.fill(knots, boundary[1]);
    Arrays.fill(knots, 0, degree + 1, boundary[0]);
    System.arraycopy(interior, 0, knots, degree + 1, interior.length);
    local = new double[degree + 1];
  }

  /** Fills {@link #local}, and returns the index of its first spline among all. */
  int locate(double x) {
    int right = degree + 1;
    while (right < knots.length - degree - 1 && knots[right] <= x) {
      right++;
    }
    local[0] = 1;
    for (int order = 1; order <= degree; order++) {
      double carried = 0;
      for (int i = 0; i < order; i++) {
        double upper = knots[right + i];
        double lower = knots[right + i - order];
        double share = local[i] / (upper - lower);
        local[i] = carried + (upper - x) * share;
        carried = (x - lower) * share;
      }
      local[order] = carried;
    }
    return right - degree - 1;
  }

  @Override
  public void evaluate(double x, double[] columns) {
    Arrays.fill(columns, 0);
    int first = locate(x) - dropped;
    for (int i = Math.max(0, -first); i <= degree; i++) {
      columns[first + i] = local[i];
    }
  }
}
