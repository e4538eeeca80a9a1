package org.modac.solver.internal.summary;

import java.util.BitSet;
import java.util.List;

/**
 * The solution of a pass's pooled summary, as plain numbers that can leave the task that found it.
 * Its information matrix is that summary's. Every vector has one entry per model column, and none
 * may be changed.
 */
public final class PassEstimate {
  /** The names of the model's columns, as R gives them. */
  public final List<String> terms;

  /** The coefficients in the user's units and origins; 0 for a dropped column. */
  public final double[] coefficients;

  /** Their variances from the inverse information, at unit dispersion. */
  public final double[] variances;

  /** The centred coefficients b at which the summary is expanded. */
  public final double[] point;

  /** The Newton step J⁻¹·score from b. The centred estimate is b + step. */
  public final double[] step;

  /** The squared Newton decrement, score'J⁻¹·score. */
  public final double decrement;

  /** The columns that were fixed at zero before J was factorised. */
  public final BitSet fixed;

  /** The columns that take no step: those fixed, and those that the others explain. */
  public final BitSet dropped;

  /** The least 1 − R² of a kept column on those eliminated before it. */
  public final double smallestShare;

  public PassEstimate(
      List<String> terms,
      double[] coefficients,
      double[] variances,
      double[] point,
      double[] step,
      double decrement,
      BitSet fixed,
      BitSet dropped,
      double smallestShare) {
    this.terms = List.copyOf(terms);
    this.coefficients = coefficients;
    this.variances = variances;
    this.point = point;
    this.step = step;
    this.decrement = decrement;
    this.fixed = fixed;
    this.dropped = dropped;
    this.smallestShare = smallestShare;
  }
}
