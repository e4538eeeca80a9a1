package org.modac.solver.internal.pass;

import java.io.Serializable;
import java.util.function.BiConsumer;
import org.modac.solver.internal.summary.Summary;

/** What one pass does with the rows. It travels to every task. */
public interface PassPlan extends Serializable {
  /** Begins the work of one task, which hands its summaries to the sink under their keys. */
  Summariser start(BiConsumer<String, Summary> sink);

  /** Tells whether the result depends on the blocks, which must then be those of the first pass. */
  default boolean fitsBlocks() {
    return false;
  }
}
