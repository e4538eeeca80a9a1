package org.modac.solver.internal.repeated;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** A first pass that also notes the distinct times, up to one more than a schedule can have. */
final class VisitTimesPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final PassPlan plan;

  VisitTimesPlan(PassPlan plan) {
    this.plan = plan;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    Set<Double> times = new HashSet<>();
    Summariser inner =
        plan.start(
            (key, summary) -> {
              if (key.equals(Summaries.POOLED)) {
                times.forEach(time -> Schedule.record(summary, time));
              }
              sink.accept(key, summary);
            });
    return block -> {
      for (int i = 0; i < block.size && times.size() <= Schedule.MAX_VISITS; i++) {
        if (block.outcomes.weight[i] > 0) {
          times.add(block.outcomes.visits.times[i] + 0.0);
        }
      }
      inner.accept(block);
    };
  }
}
