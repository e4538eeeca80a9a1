package org.modac.formula.internal.syntax;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** R's operators on numbers. True is 1, false is 0, and NA is NaN. */
public final class Operators {
  private static final Map<String, DoubleBinaryOperator> OPERATORS =
      Map.ofEntries(
          operator("+", Double::sum),
          operator("-", (left, right) -> left - right),
          operator("*", (left, right) -> left * right),
          operator("/", (left, right) -> left / right),
          operator("^", Math::pow),
          operator("%%", Operators::modulo),
          operator("%/%", (left, right) -> Math.rint((left - modulo(left, right)) / right)),
          operator("<", (left, right) -> truth(left < right, left, right)),
          operator("<=", (left, right) -> truth(left <= right, left, right)),
          operator(">", (left, right) -> truth(left > right, left, right)),
          operator(">=", (left, right) -> truth(left >= right, left, right)),
          operator("==", (left, right) -> truth(left == right, left, right)),
          operator("!=", (left, right) -> truth(left != right, left, right)),
          operator("&", (left, right) -> left == 0 || right == 0 ? 0 : truth(true, left, right)),
          operator(
              "|",
              (left, right) ->
                  Math.abs(left) > 0 || Math.abs(right) > 0 ? 1 : truth(false, left, right)));

  private Operators() {}

  /** Returns the operator with this symbol, or null if it does not take two numbers. */
  public static DoubleBinaryOperator binary(String symbol) {
    return OPERATORS.get(symbol);
  }

  /** Returns a sign or the negation. */
  public static DoubleUnaryOperator prefix(String symbol) {
    switch (symbol) {
      case "-":
        return value -> -value;
      case "!":
        return value -> 1 - Math.abs(Math.signum(value));
      default:
        return value -> value;
    }
  }

  /** The remainder takes the divisor's sign, as in R. */
  private static double modulo(double left, double right) {
    double remainder = left % right;
    return remainder != 0 && (remainder < 0) != (right < 0) ? remainder + right : remainder;
  }

  /** An undefined operand makes a comparison undefined, not false. */
  private static double truth(boolean holds, double left, double right) {
    if (Double.isNaN(left) || Double.isNaN(right)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }

  private static Map.Entry<String, DoubleBinaryOperator> operator(
      String symbol, DoubleBinaryOperator function) {
    return Map.entry(symbol, function);
  }
}
