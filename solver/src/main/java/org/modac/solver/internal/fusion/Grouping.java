package org.modac.solver.internal.fusion;

/** Where the final groups come from. */
public enum Grouping {
  /** The selected step of the path. */
  PATH,
  /** Fresh cuts of each column's ordering, starting from the selected step. */
  REGROUP
}
