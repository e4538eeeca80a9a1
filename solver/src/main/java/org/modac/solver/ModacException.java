package org.modac.solver;

/**
 * The data or the model cannot be fitted. The message is a sentence with the cause and the cure.
 */
public class ModacException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message is shown to the user as it is. */
  public ModacException(String message) {
    super(message);
  }

  /** Creates an exception whose message is shown to the user, and its cause only on request. */
  public ModacException(String message, Throwable cause) {
    super(message, cause);
  }
}
