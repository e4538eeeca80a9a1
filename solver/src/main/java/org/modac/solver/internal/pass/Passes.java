package org.modac.solver.internal.pass;

import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Summaries;

/** The rows of a fit, wherever they are. */
public interface Passes {
  /**
   * Goes over all rows once. Returns the sum of the summaries under each key, and the estimate if
   * the plan {@linkplain PassPlan#solve solves} the pooled sum.
   */
  Summaries run(PassPlan plan);

  /** Shuffles the rows once, and returns passes over the sorted copy. */
  Passes sort(SortPlan plan);

  /**
   * Returns false if a pass is only worked out from summaries that were taken at a point nearby.
   */
  default boolean readsRows() {
    return true;
  }
}
