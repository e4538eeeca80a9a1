package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** The covariance of coupled strata's estimates, held whole. */
final class DenseCovariance implements StrataCovariance {
  private final Layout layout;
  private final double[] estimate;
  private final double[][] variance;

  DenseCovariance(Layout layout, double[] estimate, double[][] variance) {
    this.layout = layout;
    this.estimate = estimate;
    this.variance = variance;
  }

  @Override
  public double ofMean(int column, int... strata) {
    double sum = 0;
    for (int k : strata) {
      for (int other : strata) {
        sum += at(layout.index(column, k), layout.index(column, other));
      }
    }
    return Math.max(0, sum) / strata.length / strata.length;
  }

  private double at(int i, int j) {
    return Symmetric.get(variance, i, j);
  }

  /** Tests the differences from the first stratum. */
  @Override
  public WaldTest testEquality(String name, int[] columns) {
    List<int[]> pairs = new ArrayList<>();
    for (int column : columns) {
      int[] places = IntStream.range(0, layout.strata).map(k -> layout.index(column, k)).toArray();
      Arrays.stream(places).skip(1).forEach(place -> pairs.add(new int[] {place, places[0]}));
    }
    double[][] spread = Symmetric.zero(pairs.size());
    for (int i = 0; i < spread.length; i++) {
      int[] a = pairs.get(i);
      for (int j = 0; j <= i; j++) {
        int[] b = pairs.get(j);
        spread[i][j] = at(a[0], b[0]) - at(a[0], b[1]) - at(a[1], b[0]) + at(a[1], b[1]);
      }
    }
    Cholesky factor = Cholesky.of(spread);
    double[] standardised =
        factor.forward(
            pairs.stream().mapToDouble(pair -> estimate[pair[0]] - estimate[pair[1]]).toArray());
    return new WaldTest(name, Vectors.dot(standardised, standardised), factor.rank());
  }
}
