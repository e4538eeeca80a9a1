package org.modac.solver.internal.block;

import java.util.List;

/** A text value per row of a block, coded by a dictionary. */
public final class Labels {
  /** The distinct values; may include some that no row of the block has. */
  public final List<String> names;

  /** Per row, the index into {@link #names}. */
  public final int[] codes;

  public Labels(List<String> names, int[] codes) {
    this.names = names;
    this.codes = codes;
  }
}
