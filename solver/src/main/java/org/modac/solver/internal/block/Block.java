package org.modac.solver.internal.block;

import java.util.List;
import org.modac.solver.internal.design.Column;

/**
 * Complete rows that are fitted at once. Arrays may be longer than {@link #size}. They are shared,
 * not copied: whoever fits the block may overwrite them, and whoever read it may then reuse them.
 */
public final class Block {
  public final int size;

  /** The constant, then the column of each term that has no factor. */
  public final List<Column> denseColumns;

  /** One array per row with a value for each of {@link #denseColumns}; the first is 1. */
  public final double[][] dense;

  /** The terms that have a factor. */
  public final List<CodedTerm> coded;

  public final Outcomes outcomes;

  /** Each row's stratum; null if the fit has none. */
  public final Labels strata;

  public Block(
      int size,
      List<Column> denseColumns,
      double[][] dense,
      List<CodedTerm> coded,
      Outcomes outcomes,
      Labels strata) {
    this.size = size;
    this.denseColumns = denseColumns;
    this.dense = dense;
    this.coded = coded;
    this.outcomes = outcomes;
    this.strata = strata;
  }
}
