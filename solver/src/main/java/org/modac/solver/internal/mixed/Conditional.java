package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The distribution of a group's effects given Λ and the fixed effects. One object serves group
 * after group, and overwrites its arrays.
 */
final class Conditional {
  /** P = Λ(I + Λ'HΛ)⁻¹Λ' for the group's information H, at unit dispersion. */
  final double[][] covariance;

  /** The mode at the expansion's fixed effects. */
  final double[] mode;

  /** G = −P·Z'WX, the derivative of the mode in the fixed effects and log α. */
  final double[][] sensitivity;

  /** log det(I + Λ'HΛ). */
  double logDeterminant;

  private final double[][] lambda;
  private final double[][] work;
  private final double[][] factor;
  private final int size;
  private final int width;

  Conditional(double[][] lambda, int width) {
    this.lambda = lambda;
    this.width = width;
    size = lambda.length;
    covariance = new double[size][size];
    work = new double[size][size];
    factor = new double[size][size];
    mode = new double[size];
    sensitivity = new double[size][width];
  }

  void take(GroupMoments group) {
    invert(group.cross, width);
    for (int k = 0; k < size; k++) {
      mode[k] = Vectors.dot(covariance[k], group.score);
      Arrays.fill(sensitivity[k], 0);
      for (int l = 0; l < size; l++) {
        Vectors.add(sensitivity[k], -covariance[k][l], group.cross[l], width);
      }
    }
  }

  /** Returns the mode after a step in the fixed effects and log α. */
  double[] modeAfter(double[] step) {
    return IntStream.range(0, size)
        .mapToDouble(k -> mode[k] + Vectors.dot(sensitivity[k], step))
        .toArray();
  }

  /** Sets only the covariance and the determinant, for an H that begins at a column of the rows. */
  void invert(double[][] rows, int first) {
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        double sum = 0;
        for (int m = 0; m < size; m++) {
          sum += rows[k][first + m] * lambda[m][l];
        }
        work[k][l] = sum;
      }
    }
    factorise();
    // Row k of work becomes L⁻¹ times row k of Λ, so that P = work·work'.
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        work[k][l] = (lambda[k][l] - Vectors.dot(factor[l], work[k], l)) / factor[l][l];
      }
      for (int l = 0; l <= k; l++) {
        covariance[k][l] = Vectors.dot(work[k], work[l]);
        covariance[l][k] = covariance[k][l];
      }
    }
  }

  /** Finds LL' = I + Λ'·work in place. A general factor's allocations would cost more than this. */
  private void factorise() {
    double determinant = 1;
    for (int k = 0; k < size; k++) {
      for (int l = 0; l <= k; l++) {
        double sum = (k == l ? 1 : 0) - Vectors.dot(factor[k], factor[l], l);
        for (int m = 0; m < size; m++) {
          sum += lambda[m][k] * work[m][l];
        }
        factor[k][l] = k == l ? Math.sqrt(sum) : sum / factor[l][l];
        determinant *= k == l ? sum : 1;
      }
    }
    logDeterminant = Math.log(determinant);
  }
}
