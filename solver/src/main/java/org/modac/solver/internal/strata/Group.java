package org.modac.solver.internal.strata;

import java.util.List;
import org.modac.solver.internal.inference.Coefficient;

/** Strata that share one coefficient. */
public final class Group {
  public final List<String> members;
  public final long rows;

  /** The penalised estimate. */
  public final double estimate;

  /** The estimate without the penalty, given the groups; NaN if it is infinite. */
  public final double refitted;

  /**
   * The members' mean effect with a standard error that holds after grouping; null if not asked
   * for.
   */
  public final Coefficient honest;

  Group(List<String> members, long rows, double estimate, double refitted, Coefficient honest) {
    this.members = members;
    this.rows = rows;
    this.estimate = estimate;
    this.refitted = refitted;
    this.honest = honest;
  }
}
