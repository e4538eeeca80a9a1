package org.modac.solver.internal.model;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;

/** What the input settles about a model. */
public final class Binding implements Serializable {
  private static final long serialVersionUID = 1L;

  final Design design;
  final List<String> responseLevels;
  private final Set<String> timeColumns = new TreeSet<>();

  /**
   * Creates a binding.
   *
   * @param columnTypes how each column is read: as number, text, date or timestamp
   */
  public Binding(Design design, List<String> responseLevels, Map<String, String> columnTypes) {
    this.design = design;
    this.responseLevels = List.copyOf(responseLevels);
    // Dates count days and timestamps seconds, so a slope has other units for each.
    columnTypes.forEach(
        (column, type) -> {
          if (type.equals("date") || type.equals("timestamp")) {
            timeColumns.add(column.toLowerCase(Locale.ROOT) + " as " + type);
          }
        });
  }

  private Binding(Binding other, List<String> responseLevels) {
    this(other.design, responseLevels, Map.of());
    timeColumns.addAll(other.timeColumns);
  }

  Binding withResponseLevels(List<String> levels) {
    return new Binding(this, levels);
  }

  /** Returns all that two sites must share, by its name. */
  Map<String, String> fields() {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("list of terms", spell(design));
    fields.put(
        "response coding",
        responseLevels.isEmpty() ? "a number" : String.join(" < ", responseLevels));
    for (Term term : design.allTerms()) {
      term.variables()
          .forEach(variable -> fields.put("variable " + variable.label(), kindOf(variable)));
    }
    design.bases().forEach((label, basis) -> fields.put("basis of " + label, basis.toString()));
    fields.put("use of dates and timestamps", timeColumns.toString());
    return fields;
  }

  private static String spell(Design design) {
    return design.terms().stream().map(Term::label).collect(Collectors.joining(" + "))
        + (design.hasIntercept() ? "" : " - 1")
        + design.randomBlocks().stream()
            .map(block -> " + (" + spell(block) + " | group)")
            .collect(Collectors.joining());
  }

  private static String kindOf(Variable variable) {
    if (!variable.isFactor()) {
      return "a number";
    }
    return variable.levelOrder().isEmpty()
        ? "a factor"
        : "a factor with the given levels " + String.join(",", variable.levelOrder());
  }
}
