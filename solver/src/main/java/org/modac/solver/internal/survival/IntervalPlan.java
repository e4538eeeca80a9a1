package org.modac.solver.internal.survival;

import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.linalg.RowPanel;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/**
 * A refinement pass over the files of an {@link IntervalSort}, which emits a summary for each
 * stratum.
 */
final class IntervalPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final LinearPredictors predictors;
  private final Inheritance inheritance;

  IntervalPlan(LinearPredictors predictors, Inheritance inheritance) {
    this.predictors = predictors;
    this.inheritance = inheritance;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    Columns columns = predictors.columns;
    return new IntervalSweep(predictors, inheritance) {
      private Summary summary;
      private Moments expected;
      private RowPanel means;
      private double[] events;

      @Override
      RowPanel begin() {
        Point point = predictors.pointsOf(stratum).get(0);
        expected = new Moments(columns.size());
        summary = new Summary(columns.list, point.origins(), expected.second, null);
        summary.set(Margin.POINT, point.over(columns.list));
        summary.setResponseSums(new double[Cox.SUMS]);
        means = new RowPanel(columns.size());
        return means;
      }

      @Override
      void beginBatch(SortedBatch batch) {
        events = new double[batch.size];
      }

      @Override
      void apply(Change change, SortedBatch batch, int row) {
        events[row] = fitted.apply(change, batch, row, batch.predictor[row]);
        nullModel.apply(change, batch, row, batch.outcomes.offset[row]);
      }

      @Override
      void endBatch(SortedBatch batch) {
        BlockMatrix matrix = batch.parts.get(0).matrix;
        expected.add(matrix, events, columns);
        int[] joining =
            IntStream.range(0, batch.size)
                .filter(i -> Change.of(batch.outcomes, i) == Change.JOINS)
                .toArray();
        if (joining.length > 0) {
          BaselineSums.describe(summary, matrix.select(joining), columns);
        }
      }

      @Override
      void end() {
        BaselineSums.complete(summary, expected, means.total(), 0);
        BaselineSums.setDeviances(summary, fitted.deviance(), nullModel.deviance());
        BaselineSums.dropConstant(summary);
        summary.responseSums()[Cox.BASELINES] = baselines;
        sink.accept(predictors.strataOf(stratum).get(0), summary);
      }
    };
  }
}
