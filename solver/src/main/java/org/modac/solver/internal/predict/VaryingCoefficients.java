package org.modac.solver.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Coefficients of which some are random over groups, such as strata. Each group has its own
 * estimates, and its own rows of the covariance for the varying columns. The covariance among the
 * other columns is the same in every group and is not held here, so a group costs memory in
 * (varying columns × all columns).
 */
public final class VaryingCoefficients implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Per group and column of the basis. */
  final double[][] estimates;

  private final int[] varying;

  /** Per column of the basis, its index in {@link #varying}, or −1. */
  private final int[] slots;

  private final double[][][] covariances;

  /**
   * Takes over the covariances.
   *
   * @param estimates per group and column of the basis; NaN if aliased
   * @param varying the columns of the basis that vary
   * @param covariances per group and varying column, its covariance with each column of the basis
   */
  public VaryingCoefficients(double[][] estimates, int[] varying, double[][][] covariances) {
    this.estimates =
        Arrays.stream(estimates).map(Parameters::aliasedAsZero).toArray(double[][]::new);
    this.varying = varying;
    this.covariances = covariances;
    slots = new int[estimates[0].length];
    Arrays.fill(slots, -1);
    for (int slot = 0; slot < varying.length; slot++) {
      slots[varying[slot]] = slot;
    }
  }

  /** Returns the part of x'Vx that involves a varying column. */
  double variance(int group, Contrast x) {
    double variance = 0;
    for (int a = 0; a < x.size; a++) {
      int slot = slots[x.places[a]];
      for (int b = 0; slot >= 0 && b < x.size; b++) {
        int copies = slots[x.places[b]] < 0 ? 2 : 1;
        variance += copies * x.values[a] * x.values[b] * covariances[group][slot][x.places[b]];
      }
    }
    return variance;
  }

  /** Returns the part of Vx that involves a varying column. */
  double[] times(int group, double[] x) {
    double[] product = new double[x.length];
    for (int slot = 0; slot < varying.length; slot++) {
      Vectors.add(product, x[varying[slot]], covariances[group][slot], x.length);
    }
    for (int slot = 0; slot < varying.length; slot++) {
      product[varying[slot]] = Vectors.dot(covariances[group][slot], x);
    }
    return product;
  }
}
