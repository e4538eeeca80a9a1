package org.modac.solver.internal.pass;

import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Summaries;

/** Passes over a sorted copy of the rows, which is made when the first of them is run. */
public final class SortedOnce implements Passes {
  private final Passes source;
  private final SortPlan order;
  private Passes sorted;

  public SortedOnce(Passes source, SortPlan order) {
    this.source = source;
    this.order = order;
  }

  @Override
  public Summaries run(PassPlan plan) {
    return sorted().run(plan);
  }

  private Passes sorted() {
    sorted = sorted == null ? source.sort(order) : sorted;
    return sorted;
  }

  @Override
  public Passes sort(SortPlan plan) {
    return sorted().sort(plan);
  }
}
