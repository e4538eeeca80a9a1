package org.modac.solver.internal.survival;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Summary;

/**
 * The pass that lets tasks sum risk sets independently. Each sorted file emits, under its name, the
 * totals of its last baseline hazard; their running sums are what the following files start from.
 */
final class RiskTotalsPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final LinearPredictors predictors;

  RiskTotalsPlan(LinearPredictors predictors) {
    this.predictors = predictors;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    return new Summariser() {
      private String file;
      private RiskTotals totals;

      @Override
      public void accept(Block block) {
        file = file == null ? predictors.nameOfFile(block) : file;
        Map.Entry<Integer, Supplier<SortedBatch>> last = predictors.batchesOf(block).lastEntry();
        if (totals == null || totals.baseline != last.getKey()) {
          totals = predictors.emptyTotals(last.getKey());
        }
        totals.add(last.getValue().get());
      }

      @Override
      public void finish() {
        if (file != null) {
          sink.accept(file, totals.toSummary());
        }
      }
    };
  }

  /** Runs the pass, and returns the starting totals of each file that continues a baseline. */
  Map<String, RiskTotals> startingTotals(Passes sorted) {
    Map<String, RiskTotals> startingTotals = new HashMap<>();
    RiskTotals before = null;
    for (Map.Entry<String, Summary> file : sorted.run(this).byKey().entrySet()) {
      RiskTotals after = predictors.totalsIn(file.getValue());
      if (before != null && before.baseline == LinearPredictors.firstBaseline(file.getKey())) {
        startingTotals.put(file.getKey(), before);
        if (after.baseline == before.baseline) {
          after.add(before);
        }
      }
      before = after;
    }
    return startingTotals;
  }
}
