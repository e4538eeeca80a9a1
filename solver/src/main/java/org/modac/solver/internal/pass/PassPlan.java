package org.modac.solver.internal.pass;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.summary.PassEstimate;
import org.modac.solver.internal.summary.Summary;

/** What one pass does with the rows. It travels to every task. */
public interface PassPlan extends Serializable {
  /** Begins the work of one task, which hands its summaries to the sink under their keys. */
  Summariser start(BiConsumer<String, Summary> sink);

  /**
   * Solves the sum over all rows, where it was added up: in the reducer, or in memory. Solving
   * re-expresses the sum about other origins and another point.
   *
   * @param design the terms by which the rows were encoded
   * @return nothing if the sum is not yet a quadratic to minimise, or cannot be solved
   */
  default Optional<PassEstimate> solve(Design design, Summary pooled) {
    return Optional.empty();
  }

  /** Tells whether the result depends on the blocks, which must then be those of the first pass. */
  default boolean fitsBlocks() {
    return false;
  }

  /** Returns what the plan asks, if sites can answer it each from its own rows. */
  default Optional<Question> question() {
    return Optional.empty();
  }
}
