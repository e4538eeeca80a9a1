package org.modac.table.internal.typed;

import java.io.IOException;

/** The stored rows of one piece, in batches. Any unchecked exception means a damaged file. */
public interface Records {
  /** Fills the vectors with the next batch, and returns its number of rows; 0 after the last. */
  int next() throws IOException;

  /** Returns where a row of the batch is, as messages show it. */
  String position(int row);

  /** Returns the offset in the file that reading has about reached. */
  long offset();

  /** Returns this piece's term of {@link Rows#boundaryChecksum}. */
  long boundaryChecksum();
}
