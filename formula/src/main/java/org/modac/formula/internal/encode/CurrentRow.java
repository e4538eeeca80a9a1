package org.modac.formula.internal.encode;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Spelling;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.BadNumberException;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Rows;

/** The values of the row that the cursor is on. */
final class CurrentRow {
  static final String SKIP_HINT = ", or leave such rows out with --on-bad-row skip";

  final double[] numbers;
  final ValueTypes types;

  private final int[] labels;
  private final Rows rows;
  private final Inputs inputs;
  private final Map<String, Integer> numberFields = new HashMap<>();
  private final Map<String, LabelCodes> labelCodes = new HashMap<>();
  private final LabelCodes[] restricted;
  private final boolean[] requiredNumbers;
  private final boolean[] requiredLabels;
  private final BooleanSupplier[] gaps;
  private final BooleanSupplier subset;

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
    types = new ValueTypes(inputs.types::get);
    requiredNumbers = new boolean[numbers.length];
    numberFields.forEach((name, field) -> requiredNumbers[field] = inputs.required.contains(name));
    requiredLabels = new boolean[labels.length];
    inputs.labels.forEach(
        (name, column) -> requiredLabels[column.field] = inputs.required.contains(name));
    gaps = inputs.gaps.stream().map(gap -> gap.compile(this)).toArray(BooleanSupplier[]::new);
    subset = inputs.subset == null ? null : Subset.compile(inputs.subset, this);
  }

  /** Moves to the next row. A bad number does not matter in a row outside the subset. */
  boolean advance() throws IOException {
    try {
      return rows.next(numbers, labels);
    } catch (BadNumberException e) {
      if (subset == null
          || inputs.subset.names().stream().anyMatch(this::isInfinite)
          || isInSubset()) {
        throw e;
      }
      return true;
    }
  }

  private boolean isInfinite(String name) {
    return hasNumber(name) && Double.isInfinite(numbers[numberField(name)]);
  }

  boolean isInSubset() {
    return subset == null || subset.getAsBoolean();
  }

  /**
   * Returns whether no value that the model needs is missing.
   *
   * @throws BadRowException if a complete row has an infinite number or a label that is not allowed
   */
  boolean isComplete() {
    for (int field = 0; field < labels.length; field++) {
      if (labels[field] == Rows.MISSING && requiredLabels[field]) {
        return false;
      }
    }
    int infinite = -1;
    for (int field = 0; field < numbers.length; field++) {
      if (!Double.isFinite(numbers[field]) && requiredNumbers[field]) {
        if (Double.isNaN(numbers[field])) {
          return false;
        }
        infinite = field;
      }
    }
    for (BooleanSupplier gap : gaps) {
      if (gap.getAsBoolean()) {
        return false;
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

  /** Returns the columns that lack a needed value, or else the calculations that have none. */
  Set<String> missing() {
    Set<String> names = new TreeSet<>();
    inputs.required.stream().filter(this::lacksAny).forEach(names::add);
    for (int i = 0; i < gaps.length && names.isEmpty(); i++) {
      if (gaps[i].getAsBoolean()) {
        names.add(inputs.gaps.get(i).expression.toString());
      }
    }
    return names;
  }

  boolean lacksAny(String... names) {
    for (String name : names) {
      if (hasNumber(name)
          ? Double.isNaN(numbers[numberField(name)])
          : labels(name).level() == null) {
        return true;
      }
    }
    return false;
  }

  boolean hasNumber(String name) {
    return numberFields.containsKey(name);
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
          .filter(name -> hasNumber(name) && !lacksAny(name))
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
