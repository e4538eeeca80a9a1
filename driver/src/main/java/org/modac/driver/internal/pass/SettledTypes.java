package org.modac.driver.internal.pass;

import java.util.LinkedHashMap;
import java.util.Map;
import org.modac.formula.internal.encode.Encoding;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Variable;
import org.modac.table.internal.input.Table;
import org.modac.table.internal.rows.Catalog;

/** The types that an earlier fit gave to columns, which the head of an input may not show. */
final class SettledTypes {
  private SettledTypes() {}

  /** Returns the table with each column a number or a factor, as it is in the earlier design. */
  static Table apply(Design earlier, Encoding encoding, Table table) {
    Map<String, Variable> now = variables(encoding.design());
    Table typed = table;
    for (Variable variable : variables(earlier).values()) {
      String label = variable.label();
      if (!variable.isFactor() && encoding.factorColumns().containsKey(label)) {
        typed = typed.withType(encoding.factorColumns().get(label), Catalog.Type.NUMBER);
      } else if (variable.isFactor() && now.containsKey(label) && !now.get(label).isFactor()) {
        // Only a bare column is a factor by its type, so the label is a name.
        typed =
            typed.withType(
                Formula.parse(label + " ~ 1").response().unwrapped().text(), Catalog.Type.TEXT);
      }
    }
    return typed;
  }

  private static Map<String, Variable> variables(Design design) {
    Map<String, Variable> variables = new LinkedHashMap<>();
    design.allTerms().stream()
        .flatMap(term -> term.variables().stream())
        .forEach(variable -> variables.put(variable.label(), variable));
    return variables;
  }
}
