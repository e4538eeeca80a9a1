package org.modac.formula.internal.syntax;

import java.util.List;

/** The right-hand side of a formula, multiplied out. */
public final class TermList {
  private final boolean intercept;
  private final List<List<Expression>> terms;
  private final List<Expression> offsets;
  private final List<RandomTerm> random;

  TermList(
      boolean intercept,
      List<List<Expression>> terms,
      List<Expression> offsets,
      List<RandomTerm> random) {
    this.random = List.copyOf(random);
    this.intercept = intercept;
    this.terms = List.copyOf(terms);
    this.offsets = List.copyOf(offsets);
  }

  static TermList of(boolean intercept, List<List<Expression>> terms) {
    return new TermList(intercept, terms, List.of(), List.of());
  }

  /** Returns the blocks of random effects, as written. They all have the same group. */
  public List<RandomTerm> random() {
    return random;
  }

  public boolean hasIntercept() {
    return intercept;
  }

  /** Returns each term's variables. Terms come by degree, then as written. */
  public List<List<Expression>> terms() {
    return terms;
  }

  /** Returns what stands inside each {@code offset()}. */
  public List<Expression> offsets() {
    return offsets;
  }
}
