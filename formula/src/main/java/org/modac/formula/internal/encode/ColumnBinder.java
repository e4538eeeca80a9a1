package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.ModacException;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Notation;

/**
 * Matches names with the input's columns and collects the fields to read. Each column goes by one
 * name, the first that the user wrote for it, so that AGE and age are one variable.
 */
final class ColumnBinder {
  final ValueTypes types = new ValueTypes(this::type);

  private final Catalog catalog;
  private final Map<String, String> nameOfColumn = new HashMap<>();
  private final Map<String, String> columnOfName = new HashMap<>();
  private final Map<String, List<String>> givenLevels = new LinkedHashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final Set<String> numbers = new LinkedHashSet<>();
  private final Map<String, LabelColumn> labels = new HashMap<>();
  private final Map<String, Catalog.Type> typesRead = new HashMap<>();
  private final Set<String> required = new HashSet<>();
  private final List<Gap> gaps = new ArrayList<>();
  private Expression subset;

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

  /** Takes the levels of a response such as {@code factor(y, levels = c("no", "yes"))}. */
  void giveLevelsOf(Expression response) {
    if (response.isFactorCall() && response.operands().size() > 1) {
      Arguments arguments = Arguments.of(response);
      UsageException.require(
          response.operand(0).kind() == Expression.Kind.NAME && !arguments.has("labels"),
          "As the response, factor() takes a column and its levels, but no labels; write it as"
              + " factor(y, levels = c(\"no\", \"yes\")).");
      giveLevels(response.operand(0).text(), FactorLevels.all(response));
    }
  }

  /** Sets the condition on rows. Call it before anything is decided from the first labels. */
  void keepOnly(Expression condition) {
    Expression bound = condition.renamed(this::name);
    UsageException.require(
        bound.isCondition() || isLogical(bound.unwrapped().text()),
        "--subset "
            + bound
            + " names a column that does not hold TRUE and FALSE; write a comparison, as in "
            + bound
            + " == 1.");
    new ColumnUses(this, "--subset").number(bound, false);
    subset = bound;
  }

  private Catalog.Type type(String name) {
    return catalog.type(column(name));
  }

  private Field field(String name, Field.Use use) {
    return catalog.field(column(name), use, type(name));
  }

  boolean isText(String name) {
    return type(name) == Catalog.Type.TEXT;
  }

  /** Returns whether a column holds TRUE and FALSE, which count as 1 and 0 in a calculation. */
  boolean isLogical(String name) {
    return isText(name) && catalog.labels(column(name), 1).stream().allMatch(Notation::isTruth);
  }

  /** Returns the first distinct labels among the rows of the subset. */
  List<String> firstLabels(String name, int enough) {
    return subset == null
        ? catalog.labels(column(name), enough)
        : List.copyOf(
            LabelSearch.find(
                catalog, Expression.name(name), subset, found -> found.size() >= enough));
  }

  /** Returns whether any row, in the subset or not, gives an expression this label. */
  boolean occurs(Expression source, String label) {
    return LabelSearch.find(catalog, source, null, found -> found.contains(label)).contains(label);
  }

  /** Describes a column as labels, without asking for it to be read. */
  LabelColumn describe(String name) {
    return new LabelColumn(
        name,
        labels.size(),
        field(name, Field.Use.LABEL),
        givenLevels.getOrDefault(name, List.of()));
  }

  LabelColumn readLabels(String name) {
    return labelField(name, true);
  }

  /**
   * Asks for the columns that an expression is computed from.
   *
   * @param purpose what needs the numbers, to be named if a column holds text
   */
  void readNumbers(Expression expression, String purpose) {
    if (expression.isCall("cbind")) {
      expression.rowArguments().forEach(part -> readNumbers(part, purpose));
    } else if (expression.unwrapped().kind() == Expression.Kind.NAME) {
      numberField(expression.unwrapped().text(), true, purpose);
    } else {
      ColumnUses uses = new ColumnUses(this, purpose);
      uses.number(expression, true);
      watch(expression, uses);
    }
  }

  /** Asks for the columns of an expression that {@link LabelFunctions} is to compile. */
  void readLevels(Expression expression, String purpose) {
    ColumnUses uses = new ColumnUses(this, purpose);
    uses.label(expression, true);
    uses.makesMissing |= expression.unwrapped().kind() != Expression.Kind.NAME;
    watch(expression, uses);
  }

  private void watch(Expression expression, ColumnUses uses) {
    if (uses.toleratesMissing || uses.makesMissing) {
      gaps.add(new Gap(expression, uses.makesMissing));
    }
  }

  LabelColumn labelField(String name, boolean isRequired) {
    if (!labels.containsKey(name)) {
      labels.put(name, describe(name));
      fields.add(field(name, Field.Use.LABEL));
    }
    note(name, isRequired);
    return labels.get(name);
  }

  void numberField(String name, boolean isRequired, String purpose) {
    if (isText(name)) {
      throw new ModacException(
          String.format(
              "The column %s holds text (such as '%s'), but %s needs numbers; use a numeric"
                  + " column, or name markers of missing values with --missing.",
              name, String.join("', '", catalog.labels(column(name), 2)), purpose));
    }
    if (numbers.add(name)) {
      fields.add(field(name, Field.Use.NUMBER));
    }
    note(name, isRequired);
  }

  private void note(String name, boolean isRequired) {
    typesRead.put(name, type(name));
    if (isRequired) {
      required.add(name);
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
    return new Inputs(fields, numbers, labels, typesRead, required, gaps, subset);
  }
}
