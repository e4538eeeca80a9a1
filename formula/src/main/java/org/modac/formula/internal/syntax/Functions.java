package org.modac.formula.internal.syntax;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.modac.solver.internal.usage.UsageException;

/** The functions a formula may call, and what to write instead of those it may not. */
public final class Functions {
  /** The decimal digits that a double always holds. */
  private static final int DIGITS = 15;

  private static final Map<String, DoubleUnaryOperator> ARITHMETIC =
      Map.ofEntries(
          function("I", value -> value),
          function("as.numeric", value -> value),
          function("as.double", value -> value),
          function("as.integer", Functions::truncate),
          function("trunc", Functions::truncate),
          function("log2", value -> logarithm(value, 2)),
          function("ceiling", Math::ceil),
          function("sign", Math::signum),
          function("round", Math::rint),
          function("is.na", value -> Double.isNaN(value) ? 1 : 0),
          function("log", Math::log),
          function("log10", Math::log10),
          function("log1p", Math::log1p),
          function("sqrt", Math::sqrt),
          function("exp", Math::exp),
          function("expm1", Math::expm1),
          function("abs", Math::abs),
          function("floor", Math::floor),
          function("sin", Math::sin),
          function("cos", Math::cos),
          function("tan", Math::tan));
  private static final Set<String> RESPONSES = Set.of("cbind", "Surv");
  private static final Set<String> WHOLE_TERMS =
      Set.of("offset", "ns", "bs", "poly", "strata", "cluster");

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

  /**
   * Rounds as R does since 4.0.0: to the nearer of the two candidates as they are represented, and
   * to the even one if both are as near.
   */
  public static double round(double value, double digits) {
    double places = Math.floor(digits + 0.5);
    double size = Math.abs(value);
    if (places == 0 || !Double.isFinite(value)) {
      return Math.rint(value);
    }
    if (places + (Math.getExponent(size) + 0.5) * Math.log10(2) > DIGITS) {
      return value;
    }
    double power = Math.pow(10, places);
    double whole = Math.floor(size * power);
    double down = whole / power;
    double up = Math.ceil(size * power) / power;
    boolean lower = size - down < up - size || (size - down == up - size && whole % 2 == 0);
    return Math.copySign(lower ? down : up, value);
  }

  private static double truncate(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  private static Map.Entry<String, DoubleUnaryOperator> function(
      String name, DoubleUnaryOperator function) {
    return Map.entry(name, function);
  }

  /** Refuses a variable of the right-hand side that cannot be computed. */
  static void requireVariable(Expression variable) {
    if (variable.kind() == Expression.Kind.CALL && WHOLE_TERMS.contains(variable.text())) {
      variable.rowArguments().forEach(Functions::requireArithmetic);
    } else {
      requireArithmetic(variable);
    }
  }

  /** Refuses whatever in an expression cannot be computed from one row. */
  static void requireArithmetic(Expression expression) {
    if (expression.isMembership()) {
      requireArithmetic(expression.operand(0));
      Constants.texts(expression.operand(1));
      return;
    }
    switch (expression.kind()) {
      case DOT:
        throw expression.error("'.' stands where a column's name should; name the column");
      case CONSTANT:
        if (expression.isConstant("NULL")) {
          throw expression.error("NULL is no value; write NA for a missing one");
        }
        break;
      case CALL:
        if (expression.rowArguments().isEmpty()) {
          throw expression.error(
              expression + " is not one value for each row; test for values with x %in% c(1, 2)");
        }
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
          if (operator.equals("||")) {
            throw expression.error(
                "'||' belongs in a random term such as (x || g); join conditions with one |");
          }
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
