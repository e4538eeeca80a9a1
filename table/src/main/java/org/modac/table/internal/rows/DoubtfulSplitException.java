package org.modac.table.internal.rows;

import org.modac.solver.ModacException;

/**
 * A row looks bad, but its reader may have begun inside a quoted field. Reading {@link
 * Table#unsplit} settles it.
 */
public final class DoubtfulSplitException extends ModacException {
  private static final long serialVersionUID = 1L;

  public DoubtfulSplitException(String message) {
    super(message);
  }
}
