package org.modac.solver.internal.survival;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * The sums Σ r, Σ r·x, Σ r·xx' and Σ r·x⁴ over rows at risk, with r = w·exp(η − scale), for each
 * stratum that shares their baseline hazard. The scale is the largest η so far, so exp cannot
 * overflow.
 */
final class RiskMoments implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String SCALES = "scales";

  final Moments[] strata;
  double scale = -Double.MAX_VALUE;
  private final Columns columns;

  RiskMoments(int count, Columns columns) {
    this.columns = columns;
    strata = new Moments[count];
    Arrays.setAll(strata, stratum -> new Moments(columns.size()));
  }

  void raiseScale(double least) {
    if (least > scale) {
      multiply(Math.exp(scale - least));
      scale = least;
    }
  }

  void multiply(double factor) {
    Arrays.stream(strata).forEach(moments -> moments.multiply(factor));
  }

  /** Adds those of the rows that are chosen. */
  void add(SortedBatch batch, IntPredicate chosen) {
    raiseScale(largest(batch.predictor, chosen));
    double[] risk = risks(batch, chosen);
    batch.parts.forEach(part -> strata[part.stratum].add(part.matrix, part.pick(risk), columns));
  }

  private static double largest(double[] values, IntPredicate chosen) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      largest = values[i] > largest && chosen.test(i) ? values[i] : largest;
    }
    return largest;
  }

  private double[] risks(SortedBatch batch, IntPredicate chosen) {
    double[] risk = new double[batch.size];
    for (int i = 0; i < batch.size; i++) {
      if (chosen.test(i)) {
        risk[i] = batch.outcomes.weight[i] * Math.exp(batch.predictor[i] - scale);
      }
    }
    return risk;
  }

  void add(RiskMoments other) {
    raiseScale(other.scale);
    for (int stratum = 0; stratum < strata.length; stratum++) {
      strata[stratum].add(Math.exp(other.scale - scale), other.strata[stratum]);
    }
  }

  /** Returns Σ w·exp(η − scale). */
  double total() {
    return Arrays.stream(strata).mapToDouble(moments -> moments.second[0][0]).sum();
  }

  /** Returns Σ w·exp(η − scale)·x for each stratum in turn. */
  double[] first() {
    return Arrays.stream(strata).map(Moments::first).flatMapToDouble(Arrays::stream).toArray();
  }

  private List<double[]> arrays() {
    return Arrays.stream(strata)
        .flatMap(moments -> moments.arrays().stream())
        .collect(Collectors.toList());
  }

  void writeTo(Map<String, double[]> extras) {
    extras.put(SCALES, new double[] {scale});
    MatrixExtras.write(arrays(), extras);
  }

  /** Takes the values that {@link #writeTo} wrote. */
  void readFrom(Map<String, double[]> extras) {
    scale = extras.get(SCALES)[0];
    MatrixExtras.read(extras, arrays());
  }
}
