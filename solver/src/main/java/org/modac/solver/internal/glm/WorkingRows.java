package org.modac.solver.internal.glm;

/** The state of each row in iteratively reweighted least squares. */
public final class WorkingRows {
  public final int size;

  /** The linear predictor η, with the offset. */
  public final double[] predictor;

  /** The working weight: prior · (dμ/dη)² / V(μ). */
  public final double[] weight;

  /** The derivative of the log-likelihood in η: prior · (y − μ) · (dμ/dη) / V(μ). */
  public final double[] score;

  public WorkingRows(int size) {
    this.size = size;
    predictor = new double[size];
    weight = new double[size];
    score = new double[size];
  }

  /** Returns Pearson's χ². */
  public double pearson() {
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += weight[i] > 0 ? score[i] * score[i] / weight[i] : 0;
    }
    return total;
  }
}
