package org.modac.solver.internal.mixed;

import java.util.Arrays;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The derivatives of a block's rows in the predictor η and in log α. They are central differences,
 * so any family will do.
 */
final class LaplaceRows {
  /** Leaves a relative error near 1e-7 in first and second derivatives. */
  private static final double DIFFERENCE = 1e-3;

  /** Larger, since the likelihood is differenced as a sum over the block. */
  static final double SHAPE_DIFFERENCE = 1e-2;

  final WorkingRows rows;
  final double deviance;

  /** The observed weight −ds/dη of the score s, and its derivative. */
  final double[] observed;

  final double[] observedSlope;

  /** The first and second derivative of the expected weight. */
  final double[] slope;

  final double[] bend;

  /** The derivatives of −s and of the expected weight in log α. */
  final double[] shapeCross;

  final double[] shapeSlope;

  /** −2 log L less the deviance, the score of log α, and its information. */
  final double[] shapeSums = new double[3];

  private final Outcomes outcomes;

  LaplaceRows(Family family, Outcomes outcomes, WorkingRows rows) {
    this.rows = rows;
    this.outcomes = outcomes;
    deviance = family.evaluate(outcomes.response, outcomes.weight, rows);
    WorkingRows above = shifted(DIFFERENCE);
    WorkingRows below = shifted(-DIFFERENCE);
    family.evaluate(outcomes.response, outcomes.weight, above);
    family.evaluate(outcomes.response, outcomes.weight, below);
    slope = first(above.weight, below.weight, DIFFERENCE);
    bend = second(above.weight, rows.weight, below.weight, 1);
    observed = family.isCanonical() ? rows.weight : first(below.score, above.score, DIFFERENCE);
    Arrays.setAll(observed, i -> Math.max(0, observed[i]));
    observedSlope = family.isCanonical() ? slope : second(above.score, rows.score, below.score, -1);
    shapeCross = new double[rows.size];
    shapeSlope = new double[rows.size];
  }

  /** Takes the family at log α, and at {@link #SHAPE_DIFFERENCE} above and below it. */
  void differentiateShape(Family family, Family higher, Family lower) {
    WorkingRows above = shifted(0);
    WorkingRows below = shifted(0);
    double centre = likelihood(family, deviance);
    double high = likelihood(higher, higher.evaluate(outcomes.response, outcomes.weight, above));
    double low = likelihood(lower, lower.evaluate(outcomes.response, outcomes.weight, below));
    shapeSums[0] = centre - deviance;
    shapeSums[1] = (low - high) / (4 * SHAPE_DIFFERENCE);
    shapeSums[2] = (high + low - 2 * centre) / (2 * SHAPE_DIFFERENCE * SHAPE_DIFFERENCE);
    Vectors.add(shapeCross, 1, first(below.score, above.score, SHAPE_DIFFERENCE), rows.size);
    Vectors.add(shapeSlope, 1, first(above.weight, below.weight, SHAPE_DIFFERENCE), rows.size);
  }

  private double likelihood(Family family, double own) {
    return family.minusTwoLogLikelihood(own, rows.size, family.responseSums(outcomes, rows.size));
  }

  private WorkingRows shifted(double distance) {
    WorkingRows shifted = new WorkingRows(rows.size);
    Arrays.setAll(shifted.predictor, i -> rows.predictor[i] + distance);
    return shifted;
  }

  private static double[] first(double[] above, double[] below, double distance) {
    double[] derivative = new double[above.length];
    for (int i = 0; i < derivative.length; i++) {
      derivative[i] = (above[i] - below[i]) / (2 * distance);
    }
    return derivative;
  }

  private static double[] second(double[] above, double[] centre, double[] below, int sign) {
    double[] derivative = new double[above.length];
    for (int i = 0; i < derivative.length; i++) {
      derivative[i] = sign * (above[i] + below[i] - 2 * centre[i]) / (DIFFERENCE * DIFFERENCE);
    }
    return derivative;
  }
}
