package org.modac.solver.internal.design;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.basis.Basis;

/** The right-hand side of a formula once the columns' types are known, but not yet their levels. */
public final class Design implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Most columns a model may have; its information matrix then takes 400 MB. */
  public static final int MAX_COLUMNS = 10_000;

  /** The factor whose levels are an ordinal model's cut points. No formula can spell it. */
  public static final String CUT = "(cut)";

  private final boolean intercept;
  private final boolean absorbed;
  private final List<String> cuts;
  private final List<Term> terms;
  private final List<Design> random;

  /** Creates a design from terms in R's order: by degree, then as written. */
  public Design(boolean intercept, List<Term> terms) {
    this(intercept, terms, false, List.of(), List.of());
  }

  private Design(
      boolean intercept,
      List<Term> terms,
      boolean absorbed,
      List<String> cuts,
      List<Design> random) {
    this.random = List.copyOf(random);
    this.intercept = intercept;
    this.terms = List.copyOf(terms);
    this.absorbed = absorbed;
    this.cuts = List.copyOf(cuts);
  }

  /**
   * Returns the design in which a baseline hazard or cut points take the intercept's place, if the
   * response calls for that. Factors are then coded as they are beside an intercept.
   */
  public Design forResponse(ResponseRule.Form form, List<String> levels) {
    if (form == ResponseRule.Form.ORDERED && !levels.isEmpty()) {
      return new Design(true, terms, false, levels.subList(0, levels.size() - 1), random);
    }
    return form == ResponseRule.Form.SURVIVAL
        ? new Design(true, terms, true, List.of(), random)
        : this;
  }

  /** Returns the design with random terms, in blocks that are independent of one another. */
  public Design withRandom(List<Design> blocks) {
    return new Design(intercept, terms, absorbed, cuts, blocks);
  }

  /**
   * Returns the blocks of random terms: one for {@code (1 + x | g)}, and two for {@code (x || g)}.
   */
  public List<Design> randomBlocks() {
    return random;
  }

  /** Tells whether a baseline takes up any constant, which then has no coefficient. */
  public boolean absorbsConstant() {
    return absorbed;
  }

  /** Returns the levels above which an ordinal model has a cut point; else an empty list. */
  public List<String> cuts() {
    return cuts;
  }

  public static Column cutAbove(String level) {
    return new Column("", List.of(CUT), List.of(level));
  }

  public boolean hasIntercept() {
    return intercept;
  }

  /** Returns the fixed terms. */
  public List<Term> terms() {
    return terms;
  }

  /**
   * Returns the terms that rows are encoded in: the fixed ones, then those that are only random.
   */
  public List<Term> allTerms() {
    if (random.isEmpty()) {
      return terms;
    }
    Map<String, Term> all = new LinkedHashMap<>();
    terms.forEach(term -> all.put(term.label(), term));
    random.forEach(block -> block.terms.forEach(term -> all.putIfAbsent(term.label(), term)));
    return List.copyOf(all.values());
  }

  /**
   * Returns the {@link Term#parts} of {@link #allTerms}, in the order in which a block holds them.
   */
  public List<Term> parts() {
    return allTerms().stream().flatMap(term -> term.parts().stream()).collect(Collectors.toList());
  }

  /** Returns the bases by their variables' labels, in the order of the terms. */
  public Map<String, Basis> bases() {
    Map<String, Basis> bases = new LinkedHashMap<>();
    for (Term term : allTerms()) {
      for (Variable variable : term.variables()) {
        variable.basis().ifPresent(basis -> bases.put(variable.label(), basis));
      }
    }
    return bases;
  }
}
