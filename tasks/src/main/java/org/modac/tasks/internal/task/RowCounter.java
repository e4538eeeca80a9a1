package org.modac.tasks.internal.task;

/** The Hadoop counters that every pass over the rows keeps. */
public enum RowCounter {
  ROWS_READ,
  ROWS_MISSING,
  ROWS_SKIPPED,
  BLOCKS
}
