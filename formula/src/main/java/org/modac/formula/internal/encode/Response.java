package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.ModacException;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.Catalog;

/** How the left-hand side of the formula becomes a number. */
final class Response implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Enough distinct labels to see past stray texts and other spellings of one number. */
  private static final int MAX_LABELS_TRIED = 16;

  /** The forms of a response. */
  enum Shape {
    NUMBER,
    TWO_LABELS,
    COUNTS,
    ORDERED
  }

  final Shape shape;

  /** The value; for two labels, the column's name; for counts, the call of {@code cbind}. */
  final Expression expression;

  /** The non-event and the event, or a lone label that may be either; none for numbers. */
  final List<String> levels;

  final ResponseRule rule;

  /** The time of a survival response, whose status is then the value; otherwise null. */
  final Expression time;

  /** The start of {@code Surv(start, stop, status)}; otherwise null. */
  final Expression entry;

  private Response(Shape shape, Expression expression, List<String> levels, ResponseRule rule) {
    this(shape, expression, levels, rule, null, null);
  }

  Response(
      Shape shape,
      Expression expression,
      List<String> levels,
      ResponseRule rule,
      Expression time,
      Expression entry) {
    this.entry = entry;
    this.time = time;
    this.shape = shape;
    this.expression = expression;
    this.levels = List.copyOf(levels);
    this.rule = rule;
  }

  static Response bind(Expression left, ResponseRule rule, ColumnBinder columns) {
    if (rule.form() == ResponseRule.Form.SURVIVAL) {
      return SpecialResponses.survival(left, rule, columns);
    }
    if (rule.form() == ResponseRule.Form.ORDERED) {
      return SpecialResponses.ordered(left, rule, columns);
    }
    boolean binary = rule.form() == ResponseRule.Form.BINARY;
    if (left.isCall("Surv") || (!binary && (left.isCall("cbind") || left.isFactorCall()))) {
      throw new UsageException(
          "The "
              + rule.name()
              + " family does not take "
              + left
              + " as its response; name one numeric column"
              + (left.isCall("Surv") ? ", or use --family cox." : ", or use --family binomial."));
    }
    Expression value = (left.isFactorCall() ? left.operand(0) : left).unwrapped();
    if (binary && value.kind() == Expression.Kind.NAME) {
      List<String> levels = twoLabels(columns.describe(value.text()), columns);
      if (!levels.isEmpty()) {
        columns.readLabels(value.text());
        return new Response(Shape.TWO_LABELS, value, levels, rule);
      }
    } else if (left.isFactorCall() && !value.isCondition()) {
      throw new UsageException(
          "The response "
              + left
              + " must be a factor of one column; name the column or write a condition, as in I(y >"
              + " 0).");
    }
    columns.readNumbers(value, "the response of the " + rule.name() + " family");
    return new Response(left.isCall("cbind") ? Shape.COUNTS : Shape.NUMBER, value, List.of(), rule);
  }

  /**
   * Returns the two labels, or the only one, or none for shares. A third label is left for the rows
   * to reveal: looking for it here would read the whole input once more.
   */
  static List<String> twoLabels(LabelColumn column, ColumnBinder columns) {
    if (!column.given.isEmpty()) {
      if (column.given.size() != 2) {
        throw new UsageException(
            "A binary response has two levels, but --levels gives "
                + column.name
                + " "
                + column.given.size()
                + "; list the non-event, then the event.");
      }
      return column.given;
    }
    if (column.type == Catalog.Type.NUMBER) {
      return twoCodes(column, columns);
    }
    List<String> labels = new ArrayList<>(columns.firstLabels(column.name, 2));
    labels.sort(LevelOrder.BY_CODE_POINT);
    if (labels.size() > 2) {
      throw new ModacException(tooManyLabels(column.name, labels) + ".");
    }
    if (labels.isEmpty()) {
      throw new ModacException(
          "The response "
              + column.name
              + " has no value in any row to be fitted; check the input and any --subset.");
    }
    return labels;
  }

  private static List<String> twoCodes(LabelColumn column, ColumnBinder columns) {
    NavigableMap<Double, String> codes = new TreeMap<>();
    for (int asked = 2; codes.size() < 2 && asked <= MAX_LABELS_TRIED; asked++) {
      List<String> labels = columns.firstLabels(column.name, asked);
      labels.stream()
          .filter(LevelOrder::isNumber)
          .forEach(label -> codes.putIfAbsent(Double.parseDouble(label), column.level(label)));
      if (labels.size() < asked) {
        break;
      }
    }
    boolean twoCodes =
        !codes.isEmpty()
            && codes.size() <= 2
            && (codes.firstKey() < 0 || codes.lastKey() > 1)
            && codes.keySet().stream().allMatch(code -> code == Math.rint(code));
    return twoCodes ? List.copyOf(codes.values()) : List.of();
  }

  static String tooManyLabels(String name, List<String> labels) {
    return "The response "
        + name
        + " has more than two values ('"
        + String.join("', '", labels)
        + "'), but a binomial response is 0/1, a share or two labels; recode it, write a condition"
        + " such as I(y > 0) or I(y == \"yes\"), or choose another family";
  }
}
