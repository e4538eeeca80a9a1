package org.modac.table.internal.rows;

/**
 * A row is well formed, but a number field holds something else. The reader has filled in all the
 * other fields, and has made each such number infinite.
 */
public final class BadNumberException extends BadRowException {
  private static final long serialVersionUID = 1L;

  public BadNumberException(BadRowException problem) {
    super(problem.getMessage());
  }
}
