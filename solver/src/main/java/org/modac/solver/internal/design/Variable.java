package org.modac.solver.internal.design;

import java.io.Serializable;
import java.util.List;

/** One ingredient of a term, such as {@code age}, {@code log(dose)} or {@code factor(year)}. */
public final class Variable implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How the variable's values become columns. */
  public enum Kind {
    NUMBER,
    /** Levels sort by code point. */
    FACTOR,
    /** Declared with {@code factor()}: levels sort by value if all are numbers. */
    DECLARED_FACTOR
  }

  private final String label;
  private final Kind kind;
  private final List<String> levelOrder;

  /**
   * Creates a variable.
   *
   * @param label its spelling in term names
   * @param levelOrder the order the user gave, reference first; empty to sort the levels
   */
  public Variable(String label, Kind kind, List<String> levelOrder) {
    this.label = label;
    this.kind = kind;
    this.levelOrder = List.copyOf(levelOrder);
  }

  public static Variable number(String label) {
    return new Variable(label, Kind.NUMBER, List.of());
  }

  public static Variable factor(String label) {
    return new Variable(label, Kind.FACTOR, List.of());
  }

  public String label() {
    return label;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isFactor() {
    return kind != Kind.NUMBER;
  }

  public List<String> levelOrder() {
    return levelOrder;
  }
}
