package org.modac.solver.internal.linalg;

/**
 * A square root of a positive semi-definite matrix A. A dropped column counts as zero throughout.
 */
public interface Factor {
  /**
   * Factors a matrix, which it may overwrite. A column is dropped if earlier ones explain it, or if
   * its pivot is not above its floor.
   */
  static Factor overwrite(double[][] matrix, double[] floor) {
    return ArrowFactor.of(matrix, floor).orElseGet(() -> Cholesky.overwrite(matrix, floor));
  }

  boolean isDropped(int column);

  int rank();

  /** Returns the least 1 − R² of a kept column on those eliminated before it. */
  double smallestShare();

  /** Returns the solution x of Ax = b. */
  double[] solve(double[] b);

  /** Returns the diagonal of A⁻¹, without holding the rest of it. */
  double[] inverseDiagonal();
}
