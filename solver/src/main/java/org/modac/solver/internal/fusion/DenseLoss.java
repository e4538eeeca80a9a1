package org.modac.solver.internal.fusion;

import java.util.Arrays;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** Coupled strata: H is held whole. */
final class DenseLoss implements Loss {
  private final Layout layout;
  private final Quadratic quadratic;
  private final double total;
  private final double[][] hessian;
  private final double[] linear;
  private final double[] curvature;

  DenseLoss(Layout layout, Quadratic quadratic, double total) {
    this.layout = layout;
    this.quadratic = quadratic;
    this.total = total;
    int size = layout.size();
    hessian = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        hessian[i][j] = Symmetric.get(quadratic.information, i, j) / total;
      }
    }
    linear = Vectors.plus(Symmetric.times(hessian, quadratic.point), 1 / total, quadratic.score);
    // Absolute row sums dominate a symmetric matrix (Gershgorin).
    curvature = new double[size];
    for (int column = 0; column < layout.columns(); column++) {
      int start = layout.index(column, 0);
      int end = layout.index(column + 1, 0);
      for (int i = start; i < end; i++) {
        curvature[i] =
            Double.MIN_NORMAL + Arrays.stream(hessian[i], start, end).map(Math::abs).sum();
      }
    }
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public double total() {
    return total;
  }

  @Override
  public double[] linear() {
    return linear;
  }

  @Override
  public double[] curvature() {
    return curvature;
  }

  @Override
  public double[] deviances(double[] estimate) {
    return new double[] {quadratic.devianceAt(estimate)};
  }

  @Override
  public void multiply(int column, double[] x, double[] target) {
    for (int i = layout.index(column, 0); i < layout.index(column + 1, 0); i++) {
      target[i] = Vectors.dot(hessian[i], x);
    }
  }

  @Override
  public void forEachEntry(Entries entries) {
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j <= i; j++) {
        entries.accept(i, j, hessian[i][j]);
      }
    }
  }

  @Override
  public double work() {
    return (double) hessian.length * hessian.length;
  }
}
