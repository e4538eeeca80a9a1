package org.modac.solver.internal.lasso;

import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Vectors;

/** Minimises half the deviance of a block plus a penalty, by steps on its quadratic expansion. */
final class ProximalNewton {
  private static final int MAX_STEPS = 40;
  private static final int MAX_HALVINGS = 30;

  /**
   * The information is kept for the next step if the predictor moved less than this, on average.
   */
  private static final double SMALL_MOVE = 0.05;

  private final BlockMatrix matrix;
  private final Family family;
  private final WorkingRows rows;

  ProximalNewton(BlockMatrix matrix, Family family) {
    this.matrix = matrix;
    this.family = family;
    rows = new WorkingRows(matrix.size());
  }

  /** Returns the rows as the last evaluation left them. */
  WorkingRows rows() {
    return rows;
  }

  double deviance(double[] coefficients, double[] prior) {
    matrix.predict(coefficients, rows.predictor);
    return family.evaluate(matrix.outcomes().response, prior, rows);
  }

  /** Returns the minimiser, once a step's squared length d'Jd is below {@code tolerance}. */
  double[] minimise(double[] start, double[] prior, Penalty penalty, double tolerance) {
    double[] current = start;
    double objective = deviance(current, prior) / 2 + penalty.at(current);
    CoordinateDescent expansion = null;
    double lastLength = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
      if (expansion == null) {
        expansion = new CoordinateDescent(matrix.gram(rows.weight));
      }
      double[] step =
          expansion.step(
              current,
              matrix.transposeTimes(rows.score),
              penalty,
              tolerance / (10.0 * current.length));
      double length = expansion.squaredLength(step);
      if (length <= tolerance) {
        return Vectors.plus(current, 1, step);
      }
      boolean farFromExpansion =
          length > SMALL_MOVE * SMALL_MOVE * Vectors.sum(rows.weight, rows.size);
      int halvings = 0;
      while (true) {
        double[] trial = Vectors.plus(current, Math.scalb(1.0, -halvings), step);
        double value = deviance(trial, prior) / 2 + penalty.at(trial);
        if (value <= objective + 1e-12 * Math.abs(objective)) {
          current = trial;
          objective = value;
          break;
        }
        if (++halvings > MAX_HALVINGS) {
          return current;
        }
      }
      if (!family.isQuadratic() && (farFromExpansion || halvings > 0 || length > lastLength / 10)) {
        expansion = null;
      }
      lastLength = length;
    }
    return current;
  }
}
