package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Constants;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.ModacException;
import org.modac.solver.internal.design.Variable;

/** What a formula itself says of the levels of {@code factor}, {@code relevel} and {@code cut}. */
final class FactorLevels {
  private FactorLevels() {}

  /** Returns whether a variable has labels that are more than a column's or a number's own. */
  static boolean isComputed(Expression written, ColumnBinder columns) {
    Expression source =
        written.isFactorCall()
                && written.operands().size() == 1
                && written.operand(0).kind() != Expression.Kind.ARGUMENT
            ? written.operand(0)
            : written;
    return source.unwrapped().kind() != Expression.Kind.NAME && columns.types.isLabel(source);
  }

  /** Asks for the columns of a variable that {@link #isComputed}, and returns the variable. */
  static Variable bind(String label, Expression written, ColumnBinder columns) {
    columns.readLevels(written, label);
    Expression factor = written.unwrapped();
    List<String> order = new ArrayList<>(all(factor));
    if (order.isEmpty()) {
      order.addAll(leading(factor, columns));
    }
    return new Variable(label, Variable.Kind.DECLARED_FACTOR, order);
  }

  /** Returns the levels that come before the sorted ones: references, then those of --levels. */
  private static List<String> leading(Expression factor, ColumnBinder columns) {
    if (factor.kind() == Expression.Kind.NAME) {
      return columns.describe(factor.text()).given;
    }
    if (!ValueTypes.isFactor(factor)) {
      return List.of();
    }
    Arguments arguments = Arguments.of(factor);
    Expression source = arguments.get("x").unwrapped();
    List<String> order = leading(source, columns);
    if (!factor.isCall("relevel")) {
      return order;
    }
    String reference = reference(arguments, order.size() > 1 ? order : List.of());
    if (!order.contains(reference) && !columns.occurs(source, reference)) {
      throw new ModacException(
          "No row has the reference level '"
              + reference
              + "' of "
              + factor
              + "; check its spelling, or list all levels with factor(x, levels = c(...)).");
    }
    return first(reference, order);
  }

  /** Returns all the levels in order, or none if they depend on the rows. */
  static List<String> all(Expression expression) {
    Expression factor = expression.unwrapped();
    if (!ValueTypes.isFactor(factor)) {
      return List.of();
    }
    Arguments arguments = Arguments.of(factor);
    List<String> levels;
    if (factor.isCall("cut")) {
      levels = new Intervals(factor).labels;
    } else if (isRecoded(factor)) {
      levels = List.copyOf(recoding(factor).values());
    } else {
      levels = all(arguments.get("x"));
    }
    if (factor.isCall("relevel") && !levels.isEmpty()) {
      String reference = reference(arguments, levels);
      if (!levels.contains(reference)) {
        throw arguments.error("has a reference that is none of " + String.join(", ", levels));
      }
      levels = first(reference, levels);
    }
    return levels.stream().distinct().collect(Collectors.toList());
  }

  static boolean isRecoded(Expression factor) {
    Arguments arguments = Arguments.of(factor);
    return factor.isCall("factor") && (arguments.has("levels") || arguments.has("labels"));
  }

  /** Returns the label of each value that {@code factor(x, levels, labels)} keeps, in order. */
  static Map<String, String> recoding(Expression factor) {
    Arguments arguments = Arguments.of(factor);
    List<String> levels = new ArrayList<>();
    if (arguments.has("levels")) {
      levels.addAll(arguments.texts("levels"));
      levels.removeIf(level -> level == null);
    } else if (arguments.get("x").isCondition()) {
      levels.addAll(List.of("FALSE", "TRUE"));
    }
    if (levels.isEmpty() || Set.copyOf(levels).size() < levels.size()) {
      throw arguments.error("needs its levels, each once, to say which value gets which label");
    }
    List<String> labels = arguments.has("labels") ? arguments.texts("labels") : levels;
    if (labels.contains(null) || (labels.size() != levels.size() && labels.size() != 1)) {
      throw arguments.error("needs one label for each of its levels");
    }
    Map<String, String> recoding = new LinkedHashMap<>();
    for (int i = 0; i < levels.size(); i++) {
      recoding.put(
          levels.get(i), labels.size() == levels.size() ? labels.get(i) : labels.get(0) + (i + 1));
    }
    return recoding;
  }

  /** In R a reference without quotes is a position among the levels, not a value. */
  private static String reference(Arguments arguments, List<String> levels) {
    if (Constants.isText(arguments.get("ref")) && arguments.texts("ref").size() == 1) {
      return arguments.texts("ref").get(0);
    }
    double position = arguments.number("ref", 0);
    if (position < 1 || position > levels.size()) {
      throw arguments.error("needs the reference level in quotes, as a number is a position in R");
    }
    return levels.get((int) position - 1);
  }

  private static List<String> first(String reference, List<String> levels) {
    List<String> order = new ArrayList<>(levels);
    order.remove(reference);
    order.add(0, reference);
    return order;
  }
}
