package org.modac.solver.internal.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * R's choice between contrasts and a full set of indicators (Chambers and Hastie, 1992): a factor
 * loses its reference level in a term if the rest of that term is part of an earlier term.
 */
public final class Contrasts {
  private Contrasts() {}

  /** Returns, for each term, the labels of the factors that lose their reference level in it. */
  public static List<Set<String>> of(Design design) {
    Map<String, BitSet> earlierTerms = new HashMap<>();
    List<Set<String>> contrasts = new ArrayList<>();
    boolean constantTaken = design.hasIntercept();
    for (Term term : design.terms()) {
      Set<String> reduced = new HashSet<>();
      for (String factor : term.factors()) {
        if (!constantTaken) {
          // Without an intercept, the first factor stands in for it.
          constantTaken = true;
        } else if (hasMargin(term, factor, earlierTerms)) {
          reduced.add(factor);
        }
      }
      for (Variable variable : term.variables()) {
        earlierTerms.computeIfAbsent(variable.label(), label -> new BitSet()).set(contrasts.size());
      }
      contrasts.add(reduced);
    }
    return contrasts;
  }

  private static boolean hasMargin(Term term, String factor, Map<String, BitSet> earlierTerms) {
    if (term.variables().stream()
            .allMatch(other -> other.isBaseline() || other.label().equals(factor))
        && term.variables().size() <= 2) {
      return true;
    }
    BitSet holders = null;
    for (Variable variable : term.variables()) {
      if (variable.label().equals(factor)) {
        continue;
      }
      BitSet terms = earlierTerms.getOrDefault(variable.label(), new BitSet());
      if (holders == null) {
        holders = new BitSet();
        holders.or(terms);
      } else {
        holders.and(terms);
      }
    }
    return holders == null || !holders.isEmpty();
  }
}
