package org.modac.solver.internal.strata;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * One stratum's part of the mixed model equations (Henderson 1975). The leading columns vary with
 * the variances S, and P is the stratum's precision on all columns. If the means over strata have
 * the covariance C, the errors of the stratum's shrunken coefficients have D + ACA'.
 */
final class ConditionalCovariance {
  /** D = (S⁻¹ + P)⁻¹ over the varying columns: their covariance if the means were known. */
  final double[][] givenMeans;

  /** The varying rows of A = I − DP, by which the shrunken coefficients follow the means. */
  final double[][] sensitivity;

  private final double[][] precision;

  /** The varying rows of P. */
  private final double[][] rows;

  /** The varying rows of DP. */
  private final double[][] gain;

  /** Takes the square roots of S, which may be 0. */
  ConditionalCovariance(double[][] precision, double[] deviations) {
    this.precision = precision;
    int varying = deviations.length;
    rows = new double[varying][];
    Arrays.setAll(rows, f -> Symmetric.column(precision, f));
    // D = √S·(I + √S·P·√S)⁻¹·√S needs no inverse of S or of P.
    double[][] inner = Symmetric.zero(varying);
    for (int f = 0; f < varying; f++) {
      for (int g = 0; g <= f; g++) {
        inner[f][g] = (f == g ? 1 : 0) + deviations[f] * precision[f][g] * deviations[g];
      }
    }
    double[][] inverse = Cholesky.of(inner).inverse();
    givenMeans = new double[varying][varying];
    gain = new double[varying][precision.length];
    sensitivity = new double[varying][];
    for (int f = 0; f < varying; f++) {
      for (int g = 0; g < varying; g++) {
        givenMeans[f][g] = deviations[f] * Symmetric.get(inverse, f, g) * deviations[g];
        Vectors.add(gain[f], givenMeans[f][g], rows[g], precision.length);
      }
      sensitivity[f] = Vectors.times(-1, gain[f]);
      sensitivity[f][f] += 1;
    }
  }

  /** Adds P − PDP, the stratum's precision on the means. The sum over strata is C⁻¹. */
  void addPrecisionOfMeans(double[][] total) {
    Symmetric.add(total, 1, precision);
    for (int f = 0; f < rows.length; f++) {
      for (int i = 0; i < total.length; i++) {
        Vectors.add(total[i], -rows[f][i], gain[f], i + 1);
      }
    }
  }
}
