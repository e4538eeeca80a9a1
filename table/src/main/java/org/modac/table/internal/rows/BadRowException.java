package org.modac.table.internal.rows;

import org.modac.solver.ModacException;

/** One row cannot be used. The message names its file and position, then the problem. */
public class BadRowException extends ModacException {
  private static final long serialVersionUID = 1L;

  public BadRowException(String message) {
    super(message);
  }
}
