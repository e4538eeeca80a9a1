package org.modac.solver.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.linalg.Factor;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/**
 * Tests whether a contrast is estimable, that is, orthogonal to the null space of the information
 * (Searle 1971). It is tested against two random vectors of that space, so the cost does not grow
 * with the aliased columns. A contrast that is not estimable passes only if it happens to be nearly
 * orthogonal to both.
 */
final class NullSpace implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int PROBES = 2;

  /** In standard deviations. A column counts as aliased up to about 3e-6 of its own. */
  private static final double TOLERANCE = 1e-4;

  /**
   * A column's size is at least this share of its origin, so that rounding in a constant column is
   * not taken for variation.
   */
  private static final double LEAST_SIZE = 1e-6;

  private final double[][] probes;

  /** Takes, per parameter, the typical size of its column's values. */
  NullSpace(double[][] information, Factor factor, double[] sizes) {
    Random random = new Random(1);
    probes = new double[factor.rank() < sizes.length ? PROBES : 0][];
    for (int p = 0; p < probes.length; p++) {
      double[] move = new double[sizes.length];
      Arrays.setAll(move, j -> factor.isDropped(j) ? (1 + random.nextDouble()) / sizes[j] : 0);
      probes[p] = Vectors.plus(move, -1, factor.solve(Symmetric.times(information, move)));
    }
  }

  /** Returns the typical size of each column's values in a basis; never zero. */
  static double[] sizes(Basis basis, Summary pooled) {
    Summary summary = basis.view(pooled);
    double[] sizes = new double[basis.size()];
    for (int j = 0; j < sizes.length; j++) {
      Column column = basis.model().columns().get(j);
      int at = summary.indexOf(column);
      if (at >= 0 && !column.isIndicator()) {
        double origin = summary.origins().get(column.quantity());
        double square =
            summary.get(Margin.SQUARES)[at]
                / summary.get(Margin.SUM)[summary.indexOf(column.anchor())];
        sizes[j] =
            Math.sqrt(Math.max(0, square))
                + Math.abs(origin - basis.centre(j))
                + LEAST_SIZE * Math.abs(origin);
      }
      sizes[j] = sizes[j] > 0 ? sizes[j] : 1;
    }
    return sizes;
  }

  double[] probe(double[] contrast) {
    return Arrays.stream(probes).mapToDouble(probe -> Vectors.dot(probe, contrast)).toArray();
  }

  /** Judges a contrast less another, which is given by its {@link #probe}, or null for none. */
  boolean isEstimable(Contrast contrast, double[] less) {
    for (int p = 0; p < probes.length; p++) {
      if (Math.abs(contrast.dot(probes[p]) - (less == null ? 0 : less[p])) > TOLERANCE) {
        return false;
      }
    }
    return true;
  }
}
