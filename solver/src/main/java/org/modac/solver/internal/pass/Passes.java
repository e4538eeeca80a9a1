package org.modac.solver.internal.pass;

import org.modac.solver.internal.summary.Summaries;

/** The rows of a fit, wherever they are. */
public interface Passes {
  /** Goes over all rows once and returns the sum of the summaries under each key. */
  Summaries run(PassPlan plan);
}
