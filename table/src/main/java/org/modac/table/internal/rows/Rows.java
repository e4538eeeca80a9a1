package org.modac.table.internal.rows;

import java.io.Closeable;
import java.io.IOException;

/**
 * A cursor over the rows of a split, for a list of {@link Field}s. Number fields and label fields
 * are each counted from 0 in the order asked for. Nothing is allocated per row.
 */
public interface Rows extends Closeable {
  /** The code of a missing label. */
  int MISSING = -1;

  /**
   * Moves to the next row and fills the arrays: a missing number is NaN, a label is a code that
   * holds for the whole split.
   *
   * @return false after the last row
   * @throws BadRowException if the row is malformed or a number field holds text; the cursor can
   *     then go on with the next row
   */
  boolean next(double[] numbers, int[] labels) throws IOException;

  /** Returns the text of a label field's code. Codes count from 0 in order of first appearance. */
  String label(int field, int code);

  /** Returns a text field of the current row, even a bad one; empty if the row has none. */
  String text(int field);

  /** Returns an exception that puts the current row's file and position before the problem. */
  BadRowException reject(String problem);

  /** Returns the share of the split that has been read, from 0 to 1. */
  float progress();

  /**
   * Returns, after the last row, hash(end offset) − hash(start offset), summed over the pieces
   * read. Over all splits the terms cancel to 0 when every reader began where another ended. Any
   * other sum means that a reader took a line break inside a quoted field for a row's start, so
   * that rows were lost or repeated; the job must then run again on {@code Table.unsplit()}.
   */
  default long boundaryChecksum() {
    return 0;
  }
}
