package org.modac.solver.internal.analysis;

import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Summaries;

/** The rows of an analysis, bound to its model: files that jobs read, or arrays in memory. */
public interface RowSource extends Passes {
  /** Returns the bound model. The first pass may still find that a seeming factor is a number. */
  Model model();

  /** Says that the first pass will be followed by others over the rows as they are. */
  default void expectMorePasses() {}

  /** Makes the first pass, which settles the model. */
  default Summaries runFirst(PassPlan plan) {
    return run(plan);
  }
}
