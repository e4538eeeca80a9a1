package org.modac.solver.internal.summary;

import java.util.stream.IntStream;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.WorkingRows;

/** Evaluates a block of independent rows at given coefficients. */
public final class BlockSummary {
  /** Which covariance the summary must support. */
  public enum Covariance {
    MODEL,
    ROBUST
  }

  private BlockSummary() {}

  /**
   * Returns the block's summary at one coefficient for each of its columns: the information X'WX
   * with the family's working weights W, the score X's of the rows' scores s, and for a sandwich
   * the meat X'diag(s²)X.
   */
  public static Summary at(
      BlockMatrix matrix, Family family, double[] coefficients, Covariance covariance) {
    Outcomes outcomes = matrix.outcomes();
    WorkingRows rows = new WorkingRows(matrix.size());
    matrix.predict(coefficients, rows.predictor);
    double deviance = family.evaluate(outcomes.response, outcomes.weight, rows);
    double[][] meat = null;
    if (covariance == Covariance.ROBUST) {
      meat =
          matrix.gram(
              IntStream.range(0, rows.size)
                  .mapToDouble(i -> rows.score[i] * outcomes.perCopy(rows.score[i], i))
                  .toArray());
    }
    Summary summary =
        new Summary(matrix.columns(), matrix.origins(), matrix.gram(rows.weight), meat);
    describe(summary, matrix, rows.weight);
    summary.set(Margin.POINT, coefficients.clone());
    summary.set(Margin.SCORE, matrix.transposeTimes(rows.score));
    summary.set(Total.DEVIANCE, deviance);
    summary.set(Total.EVALUATED_DEVIANCE, deviance);
    summary.set(Total.PEARSON, rows.pearson());
    summary.setResponseSums(family.responseSums(outcomes, matrix.size()));
    summary.extras().putAll(family.pointSums(outcomes, rows));
    return summary;
  }

  /** Fills in the counts and moments of the block's columns. */
  public static void describe(Summary summary, BlockMatrix matrix, double[] workingWeight) {
    double[][] moments = matrix.moments(matrix.outcomes().weight, workingWeight);
    summary.set(Margin.SUM, moments[0]);
    summary.set(Margin.SQUARES, moments[1]);
    summary.set(Margin.FOURTH_POWERS, moments[2]);
    double[] counts = matrix.rowCounts();
    summary.set(Margin.ROWS, counts);
    summary.set(Total.ROWS, counts[0]);
    summary.set(Total.ZERO_WEIGHT_ROWS, matrix.copies() - counts[0]);
    double whole = 0;
    for (int i = 0; i < matrix.size(); i++) {
      double weight = matrix.outcomes().weight[i];
      whole += weight > 0 && weight == Math.rint(weight) ? 1 : 0;
    }
    summary.set(Total.WHOLE_WEIGHT_ROWS, whole);
    summary.set(Total.BLOCKS, 1);
  }
}
