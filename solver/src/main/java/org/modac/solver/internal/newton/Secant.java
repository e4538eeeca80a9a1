package org.modac.solver.internal.newton;

import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;

/**
 * Corrects the length of a scoring step (Barzilai and Borwein 1988). Where the observed information
 * is κ times the expected one, scoring goes κ times too far: it crawls for a small κ, and for one
 * above 2 it never settles (Marschner 2011). After a move s, κ = s'J(d_previous − d) / s'Js.
 */
public final class Secant {
  private double[] lastPoint;
  private double[] lastStep;

  /** Tells whether a summary's information may be far from the curvature of its deviance. */
  public static boolean suits(Family family, Summary summary) {
    return family.hasDeviance()
        && !family.isCanonical()
        && RangeSums.in(summary.extras()).isRecorded();
  }

  /** Returns the multiple to take of the step d that was solved at a point from J. */
  public double multiple(double[] point, double[] step, double[][] information) {
    double multiple = 1;
    if (lastPoint != null) {
      double[] move = Vectors.plus(point, -1, lastPoint);
      double[] weighted = Symmetric.times(information, move);
      double squares = Vectors.dot(weighted, move);
      double along = Vectors.dot(weighted, step);
      double ratio = (Vectors.dot(weighted, lastStep) - along) / squares;
      boolean aligned =
          along * along > Tolerances.SECANT_ALIGNMENT * squares * Symmetric.form(information, step);
      if (aligned && ratio > Tolerances.SECANT_LEAST_RATIO) {
        multiple =
            Math.max(1 / Tolerances.SECANT_FACTOR, Math.min(Tolerances.SECANT_FACTOR, 1 / ratio));
      }
    }
    lastPoint = point;
    lastStep = step;
    return multiple;
  }
}
