package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.modac.solver.internal.design.Design;

/** Finds the terms that the user's words name. */
public final class FusedTerms {
  private static final int INTERCEPT = -1;

  private FusedTerms() {}

  /**
   * Returns the indices of the named terms in the design, with −1 for the intercept. Spaces,
   * backticks, the order within an interaction and, where it is unambiguous, letter case do not
   * matter.
   *
   * @throws ConditionException if a word names no term
   */
  public static Set<Integer> resolve(List<String> words, Design design) {
    Map<Integer, String> labels = new TreeMap<>();
    for (int t = 0; t < design.terms().size(); t++) {
      labels.put(t, design.terms().get(t).label());
    }
    boolean intercept = design.hasIntercept() && !design.absorbsConstant();
    Set<Integer> chosen = new TreeSet<>();
    for (String word : words) {
      List<Integer> found = find(labels, word, FusedTerms::factorsOf);
      if (found.isEmpty()) {
        found = find(labels, word, text -> factorsOf(text.toLowerCase(Locale.ROOT)));
      }
      if (found.size() == 1) {
        chosen.addAll(found);
      } else if (word.equalsIgnoreCase("all")) {
        chosen.add(INTERCEPT);
        chosen.addAll(labels.keySet());
      } else if (word.matches("(?i)intercept|\\(intercept\\)|1") && intercept) {
        chosen.add(INTERCEPT);
      } else {
        List<String> known = new ArrayList<>(intercept ? List.of("intercept") : List.of());
        known.addAll(labels.values());
        throw StrataCondition.UNKNOWN_TERM.misuse(word, known);
      }
    }
    return chosen;
  }

  private static List<Integer> find(
      Map<Integer, String> labels, String word, Function<String, Set<String>> key) {
    Set<String> wanted = key.apply(word);
    return labels.keySet().stream()
        .filter(t -> key.apply(labels.get(t)).equals(wanted))
        .collect(Collectors.toList());
  }

  private static Set<String> factorsOf(String label) {
    return new HashSet<>(Arrays.asList(label.replaceAll("[\\s`]", "").split(":", -1)));
  }
}
