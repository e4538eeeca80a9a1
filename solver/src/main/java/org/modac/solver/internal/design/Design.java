package org.modac.solver.internal.design;

import java.io.Serializable;
import java.util.List;

/** The right-hand side of a formula once the columns' types are known, but not yet their levels. */
public final class Design implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Most columns a model may have; its information matrix then takes 400 MB. */
  public static final int MAX_COLUMNS = 10_000;

  private final boolean intercept;
  private final List<Term> terms;

  /** Creates a design from terms in R's order: by degree, then as written. */
  public Design(boolean intercept, List<Term> terms) {
    this.intercept = intercept;
    this.terms = List.copyOf(terms);
  }

  public boolean hasIntercept() {
    return intercept;
  }

  public List<Term> terms() {
    return terms;
  }
}
