package org.modac.solver.internal.block;

import java.util.List;
import org.modac.solver.internal.design.Column;

/** A term with factors over a block's rows. Each row is non-zero in exactly one of its columns. */
public final class CodedTerm {
  /** One column for each combination of levels; may include some that no row of the block has. */
  public final List<Column> columns;

  /** Per row, the index into {@link #columns}. */
  public final int[] codes;

  /** Per row, the product of the term's numeric variables; null if it has none. */
  public final double[] values;

  public CodedTerm(List<Column> columns, int[] codes, double[] values) {
    this.columns = columns;
    this.codes = codes;
    this.values = values;
  }
}
