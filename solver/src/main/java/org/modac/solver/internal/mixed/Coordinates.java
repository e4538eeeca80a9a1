package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;

/**
 * The coordinates of a mixed fit: the fixed columns that are not aliased, then the logarithm of a
 * negative binomial's α = 1/θ (idle in other models), then the random columns.
 */
final class Coordinates {
  final Solution start;
  final Basis basis;
  final Summary pooled;
  final RandomColumns random;

  /** The columns of the basis that have a coefficient. */
  final int[] kept;

  /** The index of log α, which is also the number of fixed coefficients. */
  final int shape;

  /** The index of the first random column. */
  final int width;

  /** Each kept column as a combination of the summary's columns. */
  final double[][] fixed;

  Coordinates(Design design, Solution start, int groups) {
    this.start = start;
    basis = start.basis();
    pooled = start.summary();
    random = new RandomColumns(design, pooled, groups == 1);
    kept = IntStream.range(0, basis.size()).filter(j -> !start.isDropped(j)).toArray();
    shape = kept.length;
    width = shape + 1;
    fixed = new double[shape][];
    Arrays.setAll(fixed, j -> basis.point(widen(unit(shape, j))).over(pooled.columns()));
  }

  static double[] unit(int size, int j) {
    double[] unit = new double[size];
    unit[j] = 1;
    return unit;
  }

  /** Returns coefficients over the whole basis, with zero for the aliased. */
  double[] widen(double[] coefficients) {
    double[] whole = new double[basis.size()];
    for (int j = 0; j < shape; j++) {
      whole[kept[j]] = coefficients[j];
    }
    return whole;
  }

  /** Returns the kept entries, and a zero for log α. */
  double[] narrow(double[] whole) {
    return Arrays.copyOf(Arrays.stream(kept).mapToDouble(j -> whole[j]).toArray(), width);
  }

  double[][] narrow(double[][] whole) {
    return Symmetric.grow(Symmetric.select(whole, kept), width);
  }

  /** Returns each reported coefficient's variance, from the factor of the fixed information. */
  double[] variances(Cholesky factor) {
    return IntStream.range(0, basis.size())
        .mapToObj(j -> factor.forward(Arrays.copyOf(narrow(basis.contrast(j)), shape)))
        .mapToDouble(half -> Vectors.dot(half, half))
        .toArray();
  }

  /** Turns sums over the summary's columns, followed by that for log α, into these coordinates. */
  double[] project(double[] sums) {
    double[] projected = new double[width + random.size()];
    for (int j = 0; j < shape; j++) {
      projected[j] = Vectors.dot(fixed[j], sums);
    }
    projected[shape] = sums[pooled.columns().size()];
    for (int k = 0; k < random.size(); k++) {
      projected[width + k] = Vectors.dot(random.vectors[k], sums);
    }
    return projected;
  }
}
