package org.modac.solver.internal.basis;

import java.util.Arrays;

/**
 * The basis of R's {@code ns}: cubic B-splines, projected on the space in which the second
 * derivative is zero at both boundary knots, and continued beyond them as straight lines. That
 * space has many bases; R's is the one left by the Householder QR of the two constraints.
 */
final class NaturalSplines implements Curves {
  private static final int DEGREE = 3;
  private static final int CONSTRAINTS = 2;

  private final BSplines cubics;
  private final double[] boundary;

  /** For each B-spline, its part in each column. */
  private final double[][] loadings;

  /** The columns' slopes at the lower and the upper boundary. */
  private final double[][] slopes = new double[2][];

  NaturalSplines(double[] interior, double[] boundary, boolean intercept) {
    this.boundary = boundary;
    cubics = new BSplines(interior, boundary, DEGREE, true);
    int size = interior.length + DEGREE + 1;
    double[] knots = cubics.knots;
    double firstGap = knots[DEGREE + 1] - boundary[0];
    double lastGap = boundary[1] - knots[size - 1];
    double[] lower = curvature(size, 0, 1, firstGap, knots[DEGREE + 2] - boundary[0]);
    double[] upper = curvature(size, size - 1, -1, lastGap, boundary[1] - knots[size - 2]);
    int start = intercept ? 0 : 1;
    toReflector(lower, start);
    reflect(lower, start, upper);
    toReflector(upper, start + 1);
    loadings = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] unit = new double[size];
      unit[i] = 1;
      reflect(lower, start, unit);
      reflect(upper, start + 1, unit);
      loadings[i] = Arrays.copyOfRange(unit, start + CONSTRAINTS, size);
    }
    slopes[0] = slope(loadings[0], loadings[1], firstGap);
    slopes[1] = slope(loadings[size - 2], loadings[size - 1], lastGap);
  }

  /**
   * Returns the B-splines' second derivatives at a boundary, up to a positive factor.
   *
   * @param near the distance to the next knot inwards
   * @param far the distance to the one after it
   */
  private static double[] curvature(int size, int end, int inwards, double near, double far) {
    double[] derivatives = new double[size];
    derivatives[end] = 1;
    derivatives[end + inwards] = -1 - near / far;
    derivatives[end + 2 * inwards] = near / far;
    return derivatives;
  }

  private static double[] slope(double[] left, double[] right, double gap) {
    double[] slope = new double[left.length];
    Arrays.setAll(slope, j -> DEGREE * (right[j] - left[j]) / gap);
    return slope;
  }

  /** Turns a column's tail into its Householder vector, with LINPACK's choice of sign. */
  private static void toReflector(double[] column, int start) {
    double norm = Math.sqrt(Arrays.stream(column, start, column.length).map(v -> v * v).sum());
    double signed = column[start] < 0 ? -norm : norm;
    for (int i = start; i < column.length; i++) {
      column[i] /= signed;
    }
    column[start] += 1;
  }

  private static void reflect(double[] reflector, int start, double[] vector) {
    double product = 0;
    for (int i = start; i < vector.length; i++) {
      product += reflector[i] * vector[i];
    }
    for (int i = start; i < vector.length; i++) {
      vector[i] -= product / reflector[start] * reflector[i];
    }
  }

  @Override
  public void evaluate(double x, double[] columns) {
    double inside = x < boundary[0] ? boundary[0] : x > boundary[1] ? boundary[1] : x;
    double[] slope = slopes[x < inside ? 0 : 1];
    int first = cubics.locate(inside);
    double[] local = cubics.local;
    for (int j = 0; j < columns.length; j++) {
      columns[j] =
          local[0] * loadings[first][j]
              + local[1] * loadings[first + 1][j]
              + local[2] * loadings[first + 2][j]
              + local[3] * loadings[first + 3][j]
              + (x - inside) * slope[j];
    }
  }
}
