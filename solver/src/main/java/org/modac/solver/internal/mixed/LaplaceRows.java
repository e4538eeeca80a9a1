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

  /** The second derivatives of the same two. */
  final double[] shapeCrossSlope;

  final double[] shapeBend;

  /** −2 log L less the deviance; log α's score and information; its determinants' curvature. */
  final double[] shapeSums = new double[4];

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
    bend = second(above.weight, rows.weight, below.weight, DIFFERENCE);
    observed = family.isCanonical() ? rows.weight : first(below.score, above.score, DIFFERENCE);
    Arrays.setAll(observed, i -> Math.max(0, observed[i]));
    observedSlope =
        family.isCanonical()
            ? slope
            : Vectors.times(-1, second(above.score, rows.score, below.score, DIFFERENCE));
    shapeCross = new double[rows.size];
    shapeSlope = new double[rows.size];
    shapeCrossSlope = new double[rows.size];
    shapeBend = new double[rows.size];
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
    Vectors.add(
        shapeCrossSlope,
        -1,
        second(above.score, rows.score, below.score, SHAPE_DIFFERENCE),
        rows.size);
    Vectors.add(
        shapeBend, 1, second(above.weight, rows.weight, below.weight, SHAPE_DIFFERENCE), rows.size);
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

  private static double[] second(double[] above, double[] centre, double[] below, double distance) {
    double[] derivative = new double[above.length];
    for (int i = 0; i < derivative.length; i++) {
      derivative[i] = (above[i] + below[i] - 2 * centre[i]) / (distance * distance);
    }
    return derivative;
  }
}
