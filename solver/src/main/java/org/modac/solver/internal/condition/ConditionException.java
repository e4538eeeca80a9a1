package org.modac.solver.internal.condition;

/** Stops an analysis. An edge catches it, and words its condition. */
public final class ConditionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What must change. */
  public enum Fault {
    DATA,
    REQUEST
  }

  private final Condition condition;
  private final Fault fault;

  ConditionException(Condition condition, Fault fault) {
    super(condition.toString());
    this.condition = condition;
    this.fault = fault;
  }

  public Condition condition() {
    return condition;
  }

  public Fault fault() {
    return fault;
  }
}
