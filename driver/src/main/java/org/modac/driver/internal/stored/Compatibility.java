package org.modac.driver.internal.stored;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.ModacException;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.fit.Scheme;

/** Decides whether two fits are of the same model. */
final class Compatibility {
  /** The options that define a model, beside its formula. */
  static final List<String> DEFINING =
      List.of(
          "family",
          "variance-power",
          "baseline",
          "covariance",
          "weights",
          "strata",
          "cluster",
          "time",
          "correlation",
          "equations",
          "strata-by-missingness");

  private Compatibility() {}

  /**
   * Compares two fits.
   *
   * @throws ModacException naming both, and the first thing in which they differ
   */
  static void check(SavedFit first, SavedFit other) {
    Map<String, String> expected = traits(first);
    Map<String, String> found = traits(other);
    for (Map.Entry<String, String> trait : expected.entrySet()) {
      if (!trait.getValue().equals(found.get(trait.getKey()))) {
        throw new ModacException(
            "Cannot combine "
                + other.name
                + " with "
                + first.name
                + ": its "
                + trait.getKey()
                + " is "
                + found.get(trait.getKey())
                + ", not "
                + trait.getValue()
                + "; fit both in the same way.");
      }
    }
  }

  private static Map<String, String> traits(SavedFit fit) {
    Map<String, String> traits = new LinkedHashMap<>();
    traits.put("formula", Formula.parse(fit.option("formula")).toString());
    DEFINING.forEach(
        option ->
            traits.put(
                "--" + option,
                fit.option(option) == null
                    ? "absent"
                    : fit.option(option).toLowerCase(Locale.ROOT)));
    traits.replace("--baseline", "absent", "stratified");
    traits.put(
        "list of terms",
        fit.design.terms().stream().map(Term::label).collect(Collectors.joining(" + ")));
    traits.put(
        "response coding",
        fit.header.getResponseLevels().isEmpty()
            ? "a number"
            : String.join(" < ", fit.header.getResponseLevels()));
    fit.design
        .terms()
        .forEach(
            term ->
                term.variables()
                    .forEach(
                        variable ->
                            traits.put(
                                "variable " + variable.label(),
                                !variable.isFactor()
                                    ? "a number"
                                    : variable.levelOrder().isEmpty()
                                        ? "a factor"
                                        : "a factor with --levels "
                                            + String.join(",", variable.levelOrder()))));
    if (fit.option("strata-by-missingness") != null) {
      traits.put(
          "list of visits",
          String.valueOf(Scheme.of(fit.family()).facts(fit.pooled()).get("visits")));
    }
    traits.put(
        "use of dates and timestamps",
        fit.header.getColumnTypes().entrySet().stream()
            .filter(column -> column.getValue().matches("(?i)date|timestamp"))
            .map(column -> (column.getKey() + " as " + column.getValue()).toLowerCase(Locale.ROOT))
            .sorted()
            .collect(Collectors.joining(", ", "[", "]")));
    return traits;
  }
}
