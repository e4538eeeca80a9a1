package org.modac.solver.internal.fit;

import java.util.Arrays;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * What the summary of a running total shows of its own error.
 *
 * <p>Part k was evaluated at bₖ, with score Uₖ and information Jₖ. Its quadratic errs at β as a
 * Newton step from bₖ to β does, so the error of the total follows from D = Σ (β − bₖ)'Jₖ(β − bₖ).
 * The quadratics' sum exceeds the evaluated deviances by D − 2·ΣUₖ'(β − bₖ), so it is enough to
 * keep ΣUₖ and ΣUₖ'bₖ. Both are zero for a fit at its own estimate, which therefore needs no
 * record.
 */
public final class RunningTotal {
  /** Among the extra sums: 1, and the rows. Adding any other summary spoils one of the two. */
  private static final String MARK = "running total";

  /** Among the extra sums: ΣUₖ'bₖ, which no change of origins alters. */
  private static final String SCORE_AT_POINTS = "evaluated score times point";

  private RunningTotal() {}

  /** Records the score of a summary that has not been moved from where its rows were evaluated. */
  public static void recordEvaluation(Summary part) {
    double[] score = part.get(Margin.SCORE);
    part.set(Margin.EVALUATED_SCORE, score.clone());
    part.extras().put(SCORE_AT_POINTS, new double[] {Vectors.dot(score, part.get(Margin.POINT))});
  }

  /** Marks a sum whose latest part was added by renewable estimation. */
  public static void mark(Summary sum) {
    sum.extras().put(MARK, new double[] {1, sum.get(Total.ROWS)});
  }

  /** Tells whether a summary is marked, and nothing was added since. */
  public static boolean isOne(Summary summary) {
    return Arrays.equals(summary.extras().get(MARK), new double[] {1, summary.get(Total.ROWS)});
  }

  /** Returns D at the summary's point. */
  private static double displacement(Summary sum) {
    double scores =
        Vectors.dot(sum.get(Margin.EVALUATED_SCORE), sum.get(Margin.POINT))
            - sum.extras().getOrDefault(SCORE_AT_POINTS, new double[1])[0];
    return Math.max(0, sum.get(Total.DEVIANCE) - sum.get(Total.EVALUATED_DEVIANCE) + 2 * scores);
  }

  /**
   * Tells whether a Newton step of length √D would be accurate, in whichever column it lay. A
   * sandwich has no such bound, since its residuals are those of the earlier points.
   */
  public static boolean isAccurate(Family family, Solution total) {
    Summary sum = total.summary();
    double length = Math.sqrt(displacement(sum)) + Math.sqrt(total.decrement());
    double[] step = total.modelVariances();
    // The variance of a reported intercept is that at the user's origin, where no row need lie.
    Arrays.setAll(
        step,
        j ->
            total.isDropped(j) || total.basis().model().columns().get(j).equals(Column.CONSTANT)
                ? 0
                : length * Math.sqrt(step[j]));
    double dispersion = StepSize.dispersion(family, sum);
    return !total.hasSandwich()
        && StepSize.of(family, sum, total.basis().leverage(sum), step, length * length, dispersion)
            .isAccurate(family);
  }

  /**
   * Returns roughly how many standard errors the total lies from the fit of all rows. Where weights
   * change as e^η, the intercept's score errs by D/2, and its variance is φ·Σw. This is no bound.
   */
  public static double distance(Family family, Summary sum) {
    double unit = RangeSums.in(sum.extras()).unit();
    double variance = StepSize.dispersion(family, sum) * sum.workingSquares(0) * unit * unit;
    return family.isLinear() || variance == 0 ? 0 : displacement(sum) / 2 / Math.sqrt(variance);
  }
}
