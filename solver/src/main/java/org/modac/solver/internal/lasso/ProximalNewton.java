package org.modac.solver.internal.lasso;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Minimises half the deviance of a block plus a penalty, by proximal Newton steps with step halving
 * (Lee, Sun and Saunders 2014). If the steps or halvings run out, as under separation, it returns
 * the last point: a block's summary is valid at any point.
 */
final class ProximalNewton {
  private static final int MAX_STEPS = 40;
  private static final int MAX_HALVINGS = 30;

  /**
   * The information is kept for the next step if the predictor moved less than this, on average.
   */
  private static final double SMALL_MOVE = 0.25;

  /**
   * The information may be estimated from this many rows per column, or {@link #SMALLEST_SAMPLE} if
   * that is more.
   */
  private static final int SAMPLE_PER_COLUMN = 25;

  private static final int SMALLEST_SAMPLE = 8192;

  /** A rise in the objective below this share of it is rounding, and does not halve the step. */
  private static final double ROUNDING = 1e-12;

  private final BlockMatrix matrix;
  private final Family family;
  private final WorkingRows rows;

  /** The point of the last evaluation, if it was under the block's own weights, and its result. */
  private double[] evaluatedAt;

  private double evaluated;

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
    boolean ownWeights = prior == matrix.outcomes().weight;
    if (!ownWeights || !Arrays.equals(coefficients, evaluatedAt)) {
      matrix.predict(coefficients, rows.predictor);
      evaluated = family.evaluate(matrix.outcomes().response, prior, rows);
      evaluatedAt = ownWeights ? coefficients.clone() : null;
    }
    return evaluated;
  }

  /** Returns the information, or an estimate of it from every {@code stride}-th row. */
  private double[][] information(int stride) {
    if (stride == 1) {
      return matrix.gram(rows.weight);
    }
    int[] sample = IntStream.range(0, rows.size / stride).map(i -> i * stride).toArray();
    double[] weight = Arrays.stream(sample).mapToDouble(i -> rows.weight[i]).toArray();
    double share = Vectors.sum(weight, weight.length) / Vectors.sum(rows.weight, rows.size);
    return share > 0.5 / stride
        ? matrix.select(sample).gram(Vectors.times(1 / share, weight))
        : information(1);
  }

  /** Returns the minimiser, once a step's squared length d'Jd is below {@code tolerance}. */
  double[] minimise(double[] start, double[] prior, Penalty penalty, double tolerance) {
    return minimise(start, prior, penalty, tolerance, 1);
  }

  /** Returns the same from exact scores but sampled curvature, which suits a loose tolerance. */
  double[] minimiseRoughly(double[] start, double[] prior, Penalty penalty, double tolerance) {
    int stride =
        matrix.hasCodedTerms()
            ? 1
            : Math.max(1, rows.size / Math.max(SMALLEST_SAMPLE, SAMPLE_PER_COLUMN * start.length));
    return minimise(start, prior, penalty, tolerance, stride);
  }

  private double[] minimise(
      double[] start, double[] prior, Penalty penalty, double tolerance, int firstStride) {
    int stride = firstStride;
    double[] current = start;
    double objective = deviance(current, prior) / 2 + penalty.at(current);
    CoordinateDescent expansion = null;
    double lastLength = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
      if (expansion == null) {
        expansion = new CoordinateDescent(information(stride));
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
        if (value <= objective + ROUNDING * Math.abs(objective)) {
          current = trial;
          objective = value;
          break;
        }
        if (++halvings > MAX_HALVINGS) {
          return current;
        }
      }
      boolean poor = halvings > 0 || length > lastLength / (stride > 1 ? 2 : 10);
      if (family.isQuadratic() ? poor && stride > 1 : poor || farFromExpansion) {
        expansion = null;
      }
      stride = poor ? 1 : stride;
      lastLength = length;
    }
    return current;
  }
}
