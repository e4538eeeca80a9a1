package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.ModacException;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;

/**
 * Matches names with the input's columns and collects the fields to read. Each column goes by one
 * name, the first that the user wrote for it, so that AGE and age are one variable.
 */
final class ColumnBinder {
  private final Catalog catalog;
  private final Map<String, String> nameOfColumn = new HashMap<>();
  private final Map<String, String> columnOfName = new HashMap<>();
  private final Map<String, List<String>> givenLevels = new LinkedHashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final Set<String> numbers = new LinkedHashSet<>();
  private final Map<String, LabelColumn> labels = new HashMap<>();

  ColumnBinder(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns the name by which the column that the user means goes. */
  String name(String typed) {
    return columnOfName.containsKey(typed) ? typed : register(catalog.resolve(typed), typed);
  }

  /** Returns the names of all the input's columns but those given and the unnamed ones. */
  List<String> allBut(Set<String> names) {
    return catalog.columns().stream()
        .filter(column -> !column.isEmpty())
        .map(column -> register(column, column))
        .filter(name -> !names.contains(name))
        .collect(Collectors.toList());
  }

  private String register(String column, String typed) {
    String name = nameOfColumn.computeIfAbsent(column, key -> typed);
    columnOfName.put(name, column);
    return name;
  }

  String column(String name) {
    return columnOfName.get(name);
  }

  void giveLevels(String typed, List<String> levels) {
    if (levels.isEmpty() || givenLevels.put(name(typed), levels) != null) {
      throw new UsageException(
          "--levels needs one list of levels for "
              + typed
              + "; write --levels "
              + typed
              + "=a,b,c once.");
    }
  }

  boolean hasGivenLevels(String name) {
    return givenLevels.containsKey(name);
  }

  boolean isText(String name) {
    return catalog.type(column(name)) == Catalog.Type.TEXT;
  }

  List<String> firstLabels(String name, int enough) {
    return catalog.labels(column(name), enough);
  }

  /** Describes a column as labels, without asking for it to be read. */
  LabelColumn describe(String name) {
    return new LabelColumn(
        name, labels.size(), catalog.type(column(name)), givenLevels.getOrDefault(name, List.of()));
  }

  LabelColumn readLabels(String name) {
    if (!labels.containsKey(name)) {
      labels.put(name, describe(name));
      fields.add(new Field(column(name), Field.Use.LABEL, catalog.type(column(name))));
    }
    return labels.get(name);
  }

  /**
   * Asks for the columns that an expression is computed from.
   *
   * @param purpose what needs the numbers, to be named if a column holds text
   */
  void readNumbers(Expression expression, String purpose) {
    if (expression.isLabelTest()) {
      readLabels(expression.operand(0).text());
    } else if (expression.kind() != Expression.Kind.NAME) {
      expression.operands().forEach(operand -> readNumbers(operand, purpose));
    } else if (numbers.add(expression.text())) {
      String name = expression.text();
      if (isText(name)) {
        throw new ModacException(
            String.format(
                "The column %s holds text (such as '%s'), but %s needs numbers; use a numeric"
                    + " column, or name markers of missing values with --missing.",
                name, String.join("', '", firstLabels(name, 2)), purpose));
      }
      fields.add(new Field(column(name), Field.Use.NUMBER, catalog.type(column(name))));
    }
  }

  Inputs finish() {
    for (String name : givenLevels.keySet()) {
      if (!labels.containsKey(name)) {
        throw new UsageException(
            "--levels names "
                + name
                + ", which the model does not use as a factor; add it to the formula or drop the"
                + " option.");
      }
    }
    return new Inputs(fields, numbers, labels);
  }
}
