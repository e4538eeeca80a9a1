package org.modac.solver.internal.usage;

import org.modac.solver.ModacException;

/** The request is wrong whatever the rows hold: a bad formula, or options that contradict. */
public final class UsageException extends ModacException {
  private static final long serialVersionUID = 1L;

  /** Throws with the message unless the condition holds. */
  public static void require(boolean condition, String message) {
    if (!condition) {
      throw new UsageException(message);
    }
  }

  public UsageException(String message) {
    super(message);
  }
}
