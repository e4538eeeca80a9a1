package org.modac.formula.internal.syntax;

import java.util.List;

/** The right-hand side of a formula, multiplied out. */
public final class TermList {
  private final boolean intercept;
  private final List<List<Expression>> terms;
  private final List<Expression> offsets;

  TermList(boolean intercept, List<List<Expression>> terms, List<Expression> offsets) {
    this.intercept = intercept;
    this.terms = List.copyOf(terms);
    this.offsets = List.copyOf(offsets);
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
