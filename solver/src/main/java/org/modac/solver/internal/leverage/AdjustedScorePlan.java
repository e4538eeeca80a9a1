package org.modac.solver.internal.leverage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * Summarises all rows at one point, and under a key of its own an adjustment to their score. The
 * adjustment's summary has the score X'a and the information X'diag(−da/dη)X.
 */
public final class AdjustedScorePlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  /** The key of the adjustment's summary. */
  public static final String ADJUSTMENT = "adjustment";

  /** What is added to the score of each row. */
  public interface Adjustment extends Serializable {
    /**
     * Fills in each row's a as its score, and −da/dη as its weight, from its predictor. The weight
     * only shapes the step. It costs nothing where it is left at zero.
     */
    void evaluate(BlockMatrix matrix, WorkingRows rows);
  }

  private final Family family;
  private final BlockSummary.Covariance covariance;
  private final Point point;
  private final Adjustment adjustment;

  public AdjustedScorePlan(
      Family family, BlockSummary.Covariance covariance, Point point, Adjustment adjustment) {
    this.family = family;
    this.covariance = covariance;
    this.point = point;
    this.adjustment = adjustment;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    return block -> {
      BlockMatrix matrix = BlockMatrix.of(block, point.origins());
      double[] coefficients = point.over(matrix.columns());
      sink.accept(Summaries.POOLED, BlockSummary.at(matrix, family, coefficients, covariance));
      WorkingRows rows = new WorkingRows(matrix.size());
      matrix.predict(coefficients, rows.predictor);
      adjustment.evaluate(matrix, rows);
      Summary sum = summaryOf(matrix, Symmetric.zero(coefficients.length));
      sum.set(Margin.SCORE, matrix.transposeTimes(rows.score));
      int[] weighted = IntStream.range(0, rows.size).filter(i -> rows.weight[i] > 0).toArray();
      if (weighted.length > 0) {
        BlockMatrix few = matrix.select(weighted);
        double[] weights = Arrays.stream(weighted).mapToDouble(i -> rows.weight[i]).toArray();
        sum.merge(summaryOf(few, few.gram(weights)));
      }
      sink.accept(ADJUSTMENT, sum);
    };
  }

  private Summary summaryOf(BlockMatrix matrix, double[][] information) {
    Summary summary = new Summary(matrix.columns(), matrix.origins(), information, null);
    summary.set(Margin.POINT, point.over(matrix.columns()));
    return summary;
  }
}
