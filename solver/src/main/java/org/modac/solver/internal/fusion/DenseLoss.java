package org.modac.solver.internal.fusion;

import java.util.Arrays;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** Coupled strata: H is held whole. */
final class DenseLoss extends Loss {
  private final Quadratic quadratic;
  private final double[][] hessian;

  DenseLoss(Layout layout, Quadratic quadratic, double total) {
    super(layout, total);
    this.quadratic = quadratic;
    int size = layout.size();
    hessian = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        hessian[i][j] = Symmetric.get(quadratic.information, i, j) / total;
      }
    }
    System.arraycopy(Symmetric.times(hessian, quadratic.point), 0, linear, 0, size);
    Vectors.add(linear, 1 / total, quadratic.score, size);
    // Absolute row sums dominate a symmetric matrix (Gershgorin).
    for (int column = 0; column < layout.columns(); column++) {
      int start = layout.index(column, 0);
      int end = layout.index(column + 1, 0);
      for (int i = start; i < end; i++) {
        curvature[i] += Arrays.stream(hessian[i], start, end).map(Math::abs).sum();
      }
    }
  }

  @Override
  public double[] deviances(double[] estimate) {
    return new double[] {quadratic.devianceAt(estimate)};
  }

  @Override
  void multiply(int column, double[] x, double[] target) {
    for (int i = layout.index(column, 0); i < layout.index(column + 1, 0); i++) {
      target[i] = Vectors.dot(hessian[i], x);
    }
  }

  @Override
  void forEachEntry(Entries entries) {
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j <= i; j++) {
        entries.accept(i, j, hessian[i][j]);
      }
    }
  }

  @Override
  double work() {
    return (double) hessian.length * hessian.length;
  }
}
