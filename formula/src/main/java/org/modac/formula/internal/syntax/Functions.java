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
  private static final Set<String> STRUCTURAL =
      Set.of("factor", "as.factor", "offset", "cbind", "Surv");
  private static final Set<String> PAIRS = Set.of("cbind", "Surv");
  private static final String LEVELS = "give the order of levels with --levels COLUMN=a,b,c";
  private static final Map<String, String> CURES =
      Map.of(
          "poly",
          "write the powers out, as in x + I(x^2)",
          "scale",
          "write the centre and scale out, as in I((x - 50)/10)",
          "relevel",
          LEVELS,
          "ordered",
          LEVELS,
          "C",
          LEVELS,
          "cut",
          "write conditions, as in I(x > 10) + I(x > 20)",
          "ifelse",
          "write a condition, as in I(x > 10)",
          "interaction",
          "write a:b",
          "ln",
          "write log()");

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

  static void requireKnown(Token function) {
    if (!ARITHMETIC.containsKey(function.text) && !STRUCTURAL.contains(function.text)) {
      throw function.error(
          "the function "
              + function.text
              + "() is not supported; "
              + CURES.getOrDefault(
                  function.text,
                  "compute it as a column of the data, or use factor, log, log2, log10, log1p,"
                      + " sqrt, exp, abs, I or offset"));
    }
  }

  static void requireRoom(Token function, int arguments) {
    if (arguments > (PAIRS.contains(function.text) || function.text.equals("log") ? 2 : 1)) {
      throw misused(function);
    }
  }

  static void requireEnough(Token function, int arguments) {
    if (PAIRS.contains(function.text) && arguments < 2) {
      throw misused(function);
    }
  }

  static UsageException misused(Token function) {
    String name = function.text;
    String cure =
        name.endsWith("factor")
            ? name + "(x), and " + LEVELS
            : Map.of(
                    "cbind",
                    "cbind(successes, failures)",
                    "Surv",
                    "Surv(time, status)",
                    "log",
                    "log(x) or log(x, base = 2)")
                .getOrDefault(name, name + "(x)");
    return function.error(name + "() does not take these arguments; write " + cure);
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
        if (STRUCTURAL.contains(expression.text())) {
          throw expression.error(
              expression.text()
                  + "() cannot stand here; write "
                  + expression.text()
                  + "() by itself as "
                  + (PAIRS.contains(expression.text()) ? "the response" : "a term"));
        }
        break;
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
