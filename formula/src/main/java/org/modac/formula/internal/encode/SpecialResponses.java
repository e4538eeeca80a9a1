package org.modac.formula.internal.encode;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.ModacException;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.Catalog;

/** Binds survival times and ordered categories to the input's columns. */
final class SpecialResponses {
  private static final int MAX_LEVELS = 100;

  private SpecialResponses() {}

  static Response survival(Expression left, ResponseRule rule, ColumnBinder columns) {
    UsageException.require(
        left.isCall("Surv") && left.operands().size() == 2,
        "The "
            + rule.name()
            + " family takes Surv(time, status) as its response, not "
            + left
            + ".");
    Expression time = left.operand(0);
    Expression status = left.operand(1).unwrapped();
    columns.readNumbers(time, "the time of Surv()");
    LabelColumn column =
        status.kind() == Expression.Kind.NAME ? columns.describe(status.text()) : null;
    List<String> levels = column == null ? List.of() : Response.twoLabels(column, columns);
    if (levels.isEmpty()) {
      columns.readNumbers(status, "the status of Surv()");
      return new Response(Response.Shape.NUMBER, status, levels, rule, time);
    }
    if (column.given.isEmpty() && !String.join(" ", levels).matches("(?i)1 2|f(alse)? t(rue)?")) {
      throw new ModacException(
          "The status "
              + column.name
              + " has the values "
              + String.join(" and ", levels)
              + ", but must be 0/1, 1/2 or false/true; say which is which with --levels "
              + column.name
              + "=CENSORED,EVENT.");
    }
    columns.readLabels(status.text());
    return new Response(Response.Shape.TWO_LABELS, status, levels, rule, time);
  }

  static Response ordered(Expression left, ResponseRule rule, ColumnBinder columns) {
    Expression value = (left.isFactorCall() ? left.operand(0) : left).unwrapped();
    UsageException.require(
        value.kind() == Expression.Kind.NAME,
        "The " + rule.name() + " family takes one column as its response, not " + left + ".");
    LabelColumn column = columns.readLabels(value.text());
    List<String> levels = column.given;
    if (levels.isEmpty() && column.type == Catalog.Type.TEXT) {
      throw new ModacException(
          "The response "
              + column.name
              + " holds text (such as '"
              + String.join("', '", columns.firstLabels(column.name, 2))
              + "'), whose order is unknown; give it with --levels "
              + column.name
              + "=lowest,...,highest.");
    }
    if (levels.isEmpty()) {
      levels =
          columns.firstLabels(column.name, MAX_LEVELS + 1).stream()
              .map(column::level)
              .filter(LevelOrder::isNumber)
              .distinct()
              .sorted(Comparator.comparingDouble(Double::parseDouble))
              .collect(Collectors.toList());
    }
    if (levels.size() < 2 || levels.size() >= MAX_LEVELS) {
      throw new ModacException(
          "The response "
              + column.name
              + " has "
              + (levels.size() < 2 ? "fewer than 2" : MAX_LEVELS + " or more")
              + " levels, so it cannot be fitted as ordinal; choose another family.");
    }
    return new Response(Response.Shape.ORDERED, value, levels, rule, null);
  }
}
