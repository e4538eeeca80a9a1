package org.modac.table.internal.rows;

import org.modac.solver.ModacException;

/**
 * A row looks bad, but its split may have begun at a line break inside a quoted field, in which
 * case the file is sound. The caller should read again from {@code Table.unsplit()}, where each
 * file has one reader, and report only what fails there.
 */
public final class AmbiguousSplitException extends ModacException {
  private static final long serialVersionUID = 1L;

  public AmbiguousSplitException(String message) {
    super(message);
  }
}
