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
 * A refinement pass over the sorted rows. It emits a summary for each member of each baseline and,
 * if strata are coupled, the squares of the risk sets' means under the pooled key.
 */
final class RiskPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Evaluation evaluation;
  private final Map<String, Carry> carries;

  RiskPlan(Evaluation evaluation, Map<String, Carry> carries) {
    this.evaluation = evaluation;
    this.carries = new HashMap<>(carries);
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
      Carry inherited = baseline < 0 ? carries.get(evaluation.nameOfFile(block)) : null;
      NavigableMap<Integer, Supplier<Stretch>> stretches = evaluation.stretchesOf(block);
      stretches.forEach(
          (index, rows) -> {
            if (index != baseline) {
              finish();
              baseline = index;
              Carry carry = evaluation.emptyCarry(index);
              if (inherited != null && inherited.baseline == index) {
                carry.add(inherited);
              }
              sums = new BaselineSums(evaluation.columns, evaluation.pointsOf(index), carry);
            }
            Stretch stretch = rows.get();
            if (index < stretches.lastKey()) {
              close(stretch);
            } else {
              sums.add(stretch, RiskSet.End.OPEN);
            }
          });
    }

    @Override
    public void finish() {
      if (sums != null) {
        close(Stretch.empty(evaluation.columns));
      }
    }

    private void close(Stretch last) {
      sums.add(last, RiskSet.End.CLOSED);
      List<Summary> summaries = sums.summaries();
      List<String> labels = evaluation.membersOf(baseline);
      for (int member = 0; member < labels.size(); member++) {
        sink.accept(labels.get(member), summaries.get(member));
      }
      if (evaluation.isCoupled()) {
        Summary between = RowExtras.emptySummary();
        RowExtras.write(Arrays.asList(sums.meanSquares()), between.extras());
        sink.accept(Summaries.POOLED, between);
      }
      sums = null;
    }
  }
}
