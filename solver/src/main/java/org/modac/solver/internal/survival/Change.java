package org.modac.solver.internal.survival;

import org.modac.solver.internal.block.Outcomes;

/** What a row does to the risk set as time falls. At one time the changes come in this order. */
enum Change {
  /** At its start time, at which it is not yet at risk. */
  LEAVES,
  /** At its stop time. */
  JOINS,
  /** At its stop time again if that is an event, now that all who tie with it are known. */
  FAILS;

  private static final Change[] ALL = values();

  /** Returns the change that a row of an {@link IntervalSort} stands for. */
  static Change of(Outcomes sorted, int row) {
    return ALL[(int) sorted.visits.times[row]];
  }

  @SuppressWarnings("EnumOrdinal") // The codes last only as long as one fit's scratch files.
  byte code() {
    return (byte) ordinal();
  }

  /** Returns the time of this change to a row, as {@link Times#falling} gives it. */
  long time(Outcomes outcomes, int row) {
    if (this != LEAVES) {
      return Times.falling(outcomes.second[row]);
    }
    return Times.falling(outcomes.entry == null ? Double.NEGATIVE_INFINITY : outcomes.entry[row]);
  }
}
