package org.modac.formula.internal.encode;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Spelling;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Rows;

/** The values of the row that the cursor is on. */
final class CurrentRow {
  static final String SKIP_HINT = ", or leave such rows out with --on-bad-row skip";

  final double[] numbers;

  private final int[] labels;
  private final Rows rows;
  private final Inputs inputs;
  private final Map<String, Integer> numberFields = new HashMap<>();
  private final Map<String, LabelCodes> labelCodes = new HashMap<>();
  private final LabelCodes[] restricted;

  CurrentRow(Inputs inputs, Rows rows) {
    this.rows = rows;
    this.inputs = inputs;
    numbers = new double[inputs.numbers.size()];
    labels = new int[inputs.labels.size()];
    inputs.numbers.forEach(name -> numberFields.put(name, numberFields.size()));
    inputs.labels.forEach(
        (name, column) -> labelCodes.put(name, new LabelCodes(column, rows, labels)));
    restricted =
        inputs.labels.values().stream()
            .filter(column -> !column.given.isEmpty())
            .sorted(Comparator.comparingInt(column -> column.field))
            .map(column -> labels(column.name))
            .toArray(LabelCodes[]::new);
  }

  boolean advance() throws IOException {
    return rows.next(numbers, labels);
  }

  /**
   * Returns whether no value is missing.
   *
   * @throws BadRowException if a complete row has an infinite number or a label that is not allowed
   */
  boolean isComplete() {
    for (int label : labels) {
      if (label == Rows.MISSING) {
        return false;
      }
    }
    int infinite = -1;
    for (int field = 0; field < numbers.length; field++) {
      if (!Double.isFinite(numbers[field])) {
        if (Double.isNaN(numbers[field])) {
          return false;
        }
        infinite = field;
      }
    }
    if (infinite >= 0) {
      throw reject(
          inputs.numbers.get(infinite) + " is " + show(numbers[infinite]) + ", which is not finite",
          "correct the value");
    }
    for (LabelCodes codes : restricted) {
      if (!codes.isGiven()) {
        throw reject(
            codes.column.name + " is '" + codes.level() + "', which --levels does not list",
            "add it there");
      }
    }
    return true;
  }

  /** Returns the names of the columns that lack a value. */
  Set<String> missing() {
    Set<String> names = new TreeSet<>();
    inputs.labels.values().stream()
        .filter(column -> labels[column.field] == Rows.MISSING)
        .forEach(column -> names.add(column.name));
    inputs.numbers.stream()
        .filter(name -> Double.isNaN(numbers[numberField(name)]))
        .forEach(names::add);
    return names;
  }

  int numberField(String name) {
    return numberFields.get(name);
  }

  LabelCodes labels(String name) {
    return labelCodes.get(name);
  }

  /** Returns the values that an expression is computed from, as in " where dose is 0". */
  String where(Expression expression) {
    StringJoiner values = new StringJoiner(" and ", " where ", "").setEmptyValue("");
    if (expression.kind() != Expression.Kind.NAME) {
      expression.names().stream()
          .filter(numberFields::containsKey)
          .limit(5)
          .forEach(name -> values.add(name + " is " + show(numbers[numberField(name)])));
    }
    return values.toString();
  }

  BadRowException reject(String problem, String cure) {
    return rows.reject(problem + "; " + cure + SKIP_HINT + ".");
  }

  /** Returns an error at this row that skipping the row would not mend. */
  ModacException refuse(String problem) {
    return new ModacException(rows.reject(problem + ".").getMessage());
  }

  static String show(double value) {
    return Double.isFinite(value) ? Spelling.number(value) : Double.toString(value);
  }
}
