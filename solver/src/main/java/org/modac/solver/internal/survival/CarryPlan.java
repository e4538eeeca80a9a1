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

/** The light pass: each sorted file gives, under its name, the totals of its last baseline. */
final class CarryPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Evaluation evaluation;

  CarryPlan(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    return new Summariser() {
      private String file;
      private Carry carry;

      @Override
      public void accept(Block block) {
        file = file == null ? evaluation.nameOfFile(block) : file;
        Map.Entry<Integer, Supplier<Stretch>> last = evaluation.stretchesOf(block).lastEntry();
        if (carry == null || carry.baseline != last.getKey()) {
          carry = evaluation.emptyCarry(last.getKey());
        }
        carry.add(last.getValue().get());
      }

      @Override
      public void finish() {
        if (file != null) {
          sink.accept(file, carry.toSummary());
        }
      }
    };
  }

  /** Runs the pass, and returns by name what each file that begins within a baseline inherits. */
  Map<String, Carry> carries(Passes sorted) {
    Map<String, Carry> carries = new HashMap<>();
    Carry before = null;
    for (Map.Entry<String, Summary> file : sorted.run(this).byKey().entrySet()) {
      Carry after = evaluation.carryIn(file.getValue());
      if (before != null && before.baseline == Evaluation.firstBaseline(file.getKey())) {
        carries.put(file.getKey(), before);
        if (after.baseline == before.baseline) {
          after.add(before);
        }
      }
      before = after;
    }
    return carries;
  }
}
