package org.modac.formula.internal.syntax;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.modac.solver.internal.usage.UsageException;

/** The functions a formula may call, and what to write instead of those it may not. */
public final class Functions {
  private static final Map<String, DoubleUnaryOperator> ARITHMETIC =
      Map.of(
          "I",
          value -> value,
          "log",
          Math::log,
          "log2",
          value -> logarithm(value, 2),
          "log10",
          Math::log10,
          "log1p",
          Math::log1p,
          "sqrt",
          Math::sqrt,
          "exp",
          Math::exp,
          "abs",
          Math::abs);
  private static final Set<String> RESPONSES = Set.of("cbind", "Surv");
  private static final Set<String> WHOLE_TERMS =
      Set.of("factor", "as.factor", "offset", "ns", "bs", "poly", "strata", "cluster");

  private Functions() {}

  /** Returns the function of one number that has this name, or null if there is none. */
  public static DoubleUnaryOperator arithmetic(String name) {
    return ARITHMETIC.get(name);
  }

  /** Returns a logarithm that is exact at the powers of the bases 2 and 10, as R's is. */
  public static double logarithm(double value, double base) {
    if (base == 2 && value == Math.scalb(1.0, Math.getExponent(value))) {
      return Math.getExponent(value);
    }
    return base == 10 ? Math.log10(value) : Math.log(value) / Math.log(base);
  }

  /** Refuses a variable of the right-hand side that cannot be computed. */
  static void requireVariable(Expression variable) {
    if (variable.kind() == Expression.Kind.CALL && WHOLE_TERMS.contains(variable.text())) {
      variable.rowArguments().forEach(Functions::requireArithmetic);
    } else {
      requireArithmetic(variable);
    }
  }

  /** Refuses whatever in an expression cannot be computed as a number from one row. */
  static void requireArithmetic(Expression expression) {
    if (expression.isLabelTest()) {
      return;
    }
    switch (expression.kind()) {
      case DOT:
        throw expression.error("'.' stands where a column's name should; name the column");
      case TEXT:
        throw misplacedText(expression);
      case CALL:
        if (WHOLE_TERMS.contains(expression.text()) || RESPONSES.contains(expression.text())) {
          throw expression.error(
              expression.text()
                  + "() cannot stand here; write "
                  + expression.text()
                  + "() by itself as "
                  + (RESPONSES.contains(expression.text()) ? "the response" : "a term"));
        }
        expression.rowArguments().forEach(Functions::requireArithmetic);
        return;
      case CHAIN:
        for (int i = 1; i < expression.operands().size(); i++) {
          String operator = expression.operatorBefore(i);
          if (operator.equals(":") || operator.equals("%in%")) {
            throw expression.error(
                "'"
                    + operator
                    + "' joins terms, not values; use * for a product and == for a comparison");
          }
        }
        break;
      default:
        break;
    }
    expression.operands().forEach(Functions::requireArithmetic);
  }

  static UsageException misplacedText(Expression text) {
    return text.error(
        "quotes are only for a label, as in I(sex == \"F\"); put a column's name in backticks");
  }
}
