package org.modac.solver.internal.memory;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Summaries;

/** Passes over blocks that are made afresh, in memory, for each. */
final class MemoryPasses implements Passes {
  private final Design design;
  private final Consumer<Consumer<Block>> blocks;

  /** Takes the terms of the blocks, and an action that hands every block to its argument. */
  MemoryPasses(Design design, Consumer<Consumer<Block>> blocks) {
    this.design = design;
    this.blocks = blocks;
  }

  @Override
  public Summaries run(PassPlan plan) {
    Summaries sums = new Summaries();
    Summariser summariser = plan.start(sums::add);
    blocks.accept(summariser::accept);
    summariser.finish();
    if (sums.pooled() != null) {
      plan.solve(design, sums.pooled()).ifPresent(sums::setEstimate);
    }
    return sums;
  }

  @Override
  public Passes sort(SortPlan plan) {
    List<Map.Entry<byte[], byte[]>> rows = new ArrayList<>();
    blocks.accept(plan.scatter((key, value) -> rows.add(Map.entry(key, value))));
    rows.sort(Map.Entry.comparingByKey(Arrays::compareUnsigned));
    return new MemoryPasses(
        design,
        sink -> {
          SortPlan.Gatherer gatherer = plan.gather(sink);
          rows.forEach(
              row ->
                  gatherer.accept(ByteBuffer.wrap(row.getKey()), ByteBuffer.wrap(row.getValue())));
          gatherer.finish();
        });
  }
}
