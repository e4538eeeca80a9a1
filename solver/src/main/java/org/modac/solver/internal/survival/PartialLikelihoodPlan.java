package org.modac.solver.internal.survival;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * A refinement pass over the sorted rows, which emits a summary for each stratum. If strata with
 * their own coefficients share a baseline hazard, it also emits Σ w·mm' under the pooled key; see
 * {@link BaselineSums}.
 */
final class PartialLikelihoodPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final LinearPredictors predictors;
  private final Map<String, RiskTotals> startingTotals;

  PartialLikelihoodPlan(LinearPredictors predictors, Map<String, RiskTotals> startingTotals) {
    this.predictors = predictors;
    this.startingTotals = new HashMap<>(startingTotals);
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    return new FileSweep(sink);
  }

  private final class FileSweep implements Summariser {
    private final BiConsumer<String, Summary> sink;
    private BaselineSums sums;
    private int baseline = -1;

    FileSweep(BiConsumer<String, Summary> sink) {
      this.sink = sink;
    }

    @Override
    public void accept(Block block) {
      RiskTotals inherited = baseline < 0 ? startingTotals.get(predictors.nameOfFile(block)) : null;
      NavigableMap<Integer, Supplier<SortedBatch>> batches = predictors.batchesOf(block);
      batches.forEach(
          (index, rows) -> {
            if (index != baseline) {
              finish();
              baseline = index;
              RiskTotals totals = predictors.emptyTotals(index);
              if (inherited != null && inherited.baseline == index) {
                totals.add(inherited);
              }
              sums = new BaselineSums(predictors.columns, predictors.pointsOf(index), totals);
            }
            SortedBatch batch = rows.get();
            if (index < batches.lastKey()) {
              close(batch);
            } else {
              sums.add(batch, RiskSet.End.OPEN);
            }
          });
    }

    @Override
    public void finish() {
      if (sums != null) {
        close(SortedBatch.empty(predictors.columns));
      }
    }

    private void close(SortedBatch last) {
      sums.add(last, RiskSet.End.CLOSED);
      List<Summary> summaries = sums.summaries();
      List<String> labels = predictors.strataOf(baseline);
      for (int stratum = 0; stratum < labels.size(); stratum++) {
        sink.accept(labels.get(stratum), summaries.get(stratum));
      }
      if (predictors.isCoupled()) {
        Summary between = MatrixExtras.emptySummary();
        MatrixExtras.write(Arrays.asList(sums.meanSquares()), between.extras());
        sink.accept(Summaries.POOLED, between);
      }
      sums = null;
    }
  }
}
