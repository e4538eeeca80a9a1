package org.modac.table.internal.typed;

import java.io.IOException;

/** The stored rows of one piece. Any unchecked exception of theirs means a damaged file. */
public interface Records {
  /** Fills the cells with the next row; false after the last. */
  boolean next() throws IOException;

  /** Returns where the current row is, as messages show it. */
  String position();

  /** Returns the offset in the file that reading has about reached. */
  long offset();

  /** Returns this piece's term of {@link Rows#boundaryChecksum}. */
  long boundaryChecksum();
}
