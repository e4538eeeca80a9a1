package org.modac.formula.internal.encode;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.ModacException;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.Catalog;

/** Binds survival times and ordered categories to the input's columns. */
final class SpecialResponses {
  private static final int MAX_LEVELS = 100;

  private static final List<List<String>> STATUS_CODINGS =
      List.of(
          List.of("1", "2"),
          List.of("FALSE", "TRUE"),
          List.of("False", "True"),
          List.of("false", "true"),
          List.of("F", "T"),
          List.of("f", "t"));

  private SpecialResponses() {}

  static Response survival(Expression left, ResponseRule rule, ColumnBinder columns) {
    UsageException.require(
        left.isCall("Surv"),
        "The "
            + rule.name()
            + " family takes Surv(time, status) or Surv(start, stop, status) as its response, not "
            + left
            + ".");
    List<Expression> parts = survivalArguments(left);
    Expression entry = parts.size() == 3 ? parts.get(0) : null;
    Expression time = parts.get(parts.size() - 2);
    Expression status = parts.get(parts.size() - 1).unwrapped();
    if (entry != null) {
      columns.readNumbers(entry, "the start of Surv()");
    }
    columns.readNumbers(time, "the time of Surv()");
    LabelColumn column =
        status.kind() == Expression.Kind.NAME ? columns.describe(status.text()) : null;
    List<String> levels = column == null ? List.of() : Response.twoLabels(column, columns);
    levels = levels.size() == 1 ? withOtherStatus(levels.get(0)) : levels;
    if (levels.isEmpty()) {
      columns.readNumbers(status, "the status of Surv()");
      return new Response(Response.Shape.NUMBER, status, levels, rule, time, entry);
    }
    if (column.given.isEmpty() && !String.join(" ", levels).matches("(?i)1 2|f(alse)? t(rue)?")) {
      throw new ModacException(
          "The status "
              + column.name
              + (levels.size() == 1 ? " has only the value " : " has the values ")
              + String.join(" and ", levels)
              + ", but must be 0/1, 1/2 or false/true; say which is which with --levels "
              + column.name
              + "=CENSORED,EVENT.");
    }
    columns.readLabels(status.text());
    return new Response(Response.Shape.TWO_LABELS, status, levels, rule, time, entry);
  }

  /** Completes a lone status whose meaning is plain, in its own spelling. */
  private static List<String> withOtherStatus(String label) {
    return STATUS_CODINGS.stream()
        .filter(coding -> coding.contains(label))
        .findFirst()
        .orElse(List.of(label));
  }

  /** Returns the times and the status in R's order, however they were named. */
  private static List<Expression> survivalArguments(Expression call) {
    Arguments arguments = Arguments.of(call);
    List<Expression> parts =
        Stream.of("time", "time2", "event")
            .filter(arguments::has)
            .map(arguments::get)
            .collect(Collectors.toList());
    String type = parts.size() == 3 ? "counting" : "right";
    UsageException.require(
        parts.size() > 1 && (!arguments.has("type") || arguments.get("type").text().equals(type)),
        call
            + " is not supported; write Surv(time, status) or Surv(start, stop, status), for times that are censored on the right.");
    return parts;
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
              + " levels, so it cannot be fitted as ordinal; "
              + (levels.size() < 2
                  ? "list all that it could have with --levels "
                      + column.name
                      + "=lowest,...,highest, or "
                  : "")
              + "choose another family.");
    }
    return new Response(Response.Shape.ORDERED, value, levels, rule, null, null);
  }
}
