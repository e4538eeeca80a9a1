package org.modac.solver.internal.design;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.basis.Basis;

/** One ingredient of a term, such as {@code age}, {@code log(dose)} or {@code factor(year)}. */
public final class Variable implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String BASELINE_CALL = "strata(";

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

  /** Null unless the variable depends on all the rows. */
  private final Basis basis;

  /** Which column of its basis the variable is; −1 if it stands for all of them. */
  private final int part;

  /**
   * Creates a variable.
   *
   * @param label its spelling in term names
   * @param levelOrder the order the user gave, reference first; empty to sort the levels
   */
  public Variable(String label, Kind kind, List<String> levelOrder) {
    this(label, kind, levelOrder, null, -1);
  }

  private Variable(String label, Kind kind, List<String> levelOrder, Basis basis, int part) {
    this.basis = basis;
    this.part = part;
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

  /** Returns this variable as the value of a basis, such as that of {@code ns(age, 4)}. */
  public Variable withBasis(Basis value) {
    return new Variable(label, kind, levelOrder, value, -1);
  }

  /** Returns the name in R's model matrix, which numbers the parts of a basis that has several. */
  public String label() {
    return part < 0 ? label : label + (part + 1);
  }

  /** Returns the spelling in the formula, which the parts of a basis share. */
  public String wholeLabel() {
    return label;
  }

  public Optional<Basis> basis() {
    return Optional.ofNullable(basis);
  }

  /** Returns a variable for each column of a basis that has several, and else this one. */
  public List<Variable> parts() {
    if (basis == null || part >= 0 || basis.width() == 1) {
      return List.of(this);
    }
    return IntStream.range(0, basis.width())
        .mapToObj(column -> new Variable(label, kind, levelOrder, basis, column))
        .collect(Collectors.toList());
  }

  /** Returns which column of its basis one of the {@link #parts} is, from 0. */
  public int part() {
    return Math.max(0, part);
  }

  public Kind kind() {
    return kind;
  }

  public boolean isFactor() {
    return kind != Kind.NUMBER;
  }

  /**
   * Tells whether this is a Cox model's {@code strata(g)}, whose main effect the baselines absorb.
   */
  boolean isBaseline() {
    return label.startsWith(BASELINE_CALL);
  }

  /** Returns a level as R names it, which in {@code strata(g)} of numbers is "g=2". */
  String nameOf(String level) {
    return isBaseline() && kind == Kind.DECLARED_FACTOR
        ? label.substring(BASELINE_CALL.length(), label.length() - 1) + "=" + level
        : level;
  }

  public List<String> levelOrder() {
    return levelOrder;
  }
}
