package org.modac.formula.internal.encode;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Functions;
import org.modac.formula.internal.syntax.Operators;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;

/** Turns an expression into a function of the current row. True is 1 and false is 0. */
final class Arithmetic {
  private Arithmetic() {}

  /** Returns a function that rejects the row unless the result is finite. */
  static DoubleSupplier finite(Expression expression, CurrentRow row) {
    DoubleSupplier function = compile(expression, row);
    if (expression.kind() == Expression.Kind.NAME) {
      return function;
    }
    return () -> {
      double value = function.getAsDouble();
      if (!Double.isFinite(value)) {
        throw row.reject(
            expression
                + " is "
                + (Double.isNaN(value) ? "undefined" : "infinite")
                + row.where(expression),
            "correct the value, change the formula");
      }
      return value;
    };
  }

  /** Returns the product of a term's numeric variables. */
  static DoubleSupplier product(Term term, Function<Variable, Expression> sources, CurrentRow row) {
    DoubleSupplier[] parts =
        term.variables().stream()
            .filter(variable -> !variable.isFactor())
            .map(variable -> finite(sources.apply(variable), row))
            .toArray(DoubleSupplier[]::new);
    if (parts.length == 1) {
      return parts[0];
    }
    return () -> {
      double product = 1;
      for (DoubleSupplier part : parts) {
        product *= part.getAsDouble();
      }
      if (!Double.isFinite(product)) {
        throw row.reject("the product " + term.quantity() + " is too large", "rescale its columns");
      }
      return product;
    };
  }

  static DoubleSupplier compile(Expression expression, CurrentRow row) {
    switch (expression.kind()) {
      case NAME:
        double[] numbers = row.numbers;
        int field = row.numberField(expression.text());
        return () -> numbers[field];
      case NUMBER:
        double constant = expression.number();
        return () -> constant;
      case CALL:
        return call(expression, row);
      case CHAIN:
        return expression.isLabelTest() ? labelTest(expression, row) : chain(expression, row);
      default:
        return signed(
            expression.kind() == Expression.Kind.PREFIX ? expression.text() : "+",
            compile(expression.operand(0), row));
    }
  }

  private static DoubleSupplier signed(String sign, DoubleSupplier operand) {
    DoubleUnaryOperator function = Operators.prefix(sign);
    return sign.equals("+") ? operand : () -> function.applyAsDouble(operand.getAsDouble());
  }

  private static DoubleSupplier call(Expression call, CurrentRow row) {
    DoubleSupplier argument = compile(call.operand(0), row);
    if (call.operands().size() == 2) {
      DoubleSupplier base = compile(call.operand(1), row);
      return () -> Functions.logarithm(argument.getAsDouble(), base.getAsDouble());
    }
    DoubleUnaryOperator function = Functions.arithmetic(call.text());
    return () -> function.applyAsDouble(argument.getAsDouble());
  }

  private static DoubleSupplier labelTest(Expression test, CurrentRow row) {
    LabelCodes labels = row.labels(test.operand(0).text());
    String level = labels.column.level(test.operand(1).text());
    boolean wanted = test.operatorBefore(1).equals("==");
    return () -> labels.level().equals(level) == wanted ? 1 : 0;
  }

  private static DoubleSupplier chain(Expression chain, CurrentRow row) {
    DoubleSupplier[] operands = new DoubleSupplier[chain.operands().size()];
    DoubleBinaryOperator[] operators = new DoubleBinaryOperator[operands.length];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = compile(chain.operand(i), row);
      operators[i] = i == 0 ? null : Operators.binary(chain.operatorBefore(i));
    }
    return () -> {
      double value = operands[0].getAsDouble();
      for (int i = 1; i < operands.length; i++) {
        value = operators[i].applyAsDouble(value, operands[i].getAsDouble());
      }
      return value;
    };
  }
}
