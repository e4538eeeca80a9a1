package org.modac.formula.internal.encode;

import java.util.Arrays;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Constants;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Functions;
import org.modac.formula.internal.syntax.Operators;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;

/** Turns an expression into a function of the current row. True is 1 and false is 0. */
final class Arithmetic {
  /** The functions that give a factor's position among its levels. */
  static final Set<String> CONVERSIONS = Set.of("as.numeric", "as.double", "as.integer");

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

  /** Returns a function that gives NaN where the value is missing or undefined. */
  static DoubleSupplier compile(Expression expression, CurrentRow row) {
    switch (expression.kind()) {
      case NAME:
        if (!row.hasNumber(expression.text())) {
          return LabelFunctions.truth(expression.text(), row);
        }
        double[] numbers = row.numbers;
        int field = row.numberField(expression.text());
        return () -> numbers[field];
      case NUMBER:
      case CONSTANT:
        double constant = Constants.numbers(expression)[0];
        return () -> constant;
      case CALL:
        return call(expression, row);
      case CHAIN:
        return operation(expression, row);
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
    Arguments arguments = Arguments.of(call);
    if (call.isCall("pmin") || call.isCall("pmax")) {
      return extreme(call, row);
    }
    Expression source = arguments.get(call.isCall("ifelse") ? "test" : "x");
    if (call.isCall("is.na") && row.types.isLabel(source)) {
      Supplier<String> label = LabelFunctions.compile(source, row);
      return () -> label.get() == null ? 1 : 0;
    }
    if (CONVERSIONS.contains(call.text()) && ValueTypes.isFactor(source)) {
      return LabelFunctions.position(source, row);
    }
    DoubleSupplier argument = compile(source, row);
    if (call.isCall("ifelse")) {
      DoubleSupplier yes = compile(arguments.get("yes"), row);
      DoubleSupplier no = compile(arguments.get("no"), row);
      return () -> {
        double truth = argument.getAsDouble();
        return Double.isNaN(truth) ? truth : (truth != 0 ? yes : no).getAsDouble();
      };
    }
    if (call.isCall("cut")) {
      Intervals intervals = new Intervals(call);
      return () -> {
        int index = intervals.indexOf(argument.getAsDouble());
        return index < 0 ? Double.NaN : index + 1;
      };
    }
    if (arguments.has("base")) {
      DoubleSupplier base = compile(arguments.get("base"), row);
      return () -> Functions.logarithm(argument.getAsDouble(), base.getAsDouble());
    }
    if (arguments.has("digits")) {
      double digits = arguments.number("digits", 0);
      return () -> Functions.round(argument.getAsDouble(), digits);
    }
    DoubleUnaryOperator function = Functions.arithmetic(call.text());
    if (function == null) {
      throw call.error(call.text() + "() depends on all the rows and cannot stand here");
    }
    return () -> function.applyAsDouble(argument.getAsDouble());
  }

  private static DoubleSupplier extreme(Expression call, CurrentRow row) {
    DoubleSupplier[] parts =
        call.rowArguments().stream().map(part -> compile(part, row)).toArray(DoubleSupplier[]::new);
    DoubleBinaryOperator choice = call.isCall("pmin") ? Math::min : Math::max;
    boolean skipsMissing = Arguments.of(call).flag("na.rm", false);
    return () -> {
      double extreme = parts[0].getAsDouble();
      for (int i = 1; i < parts.length; i++) {
        double value = parts[i].getAsDouble();
        if (skipsMissing && Double.isNaN(extreme)) {
          extreme = value;
        } else if (!skipsMissing || !Double.isNaN(value)) {
          extreme = choice.applyAsDouble(extreme, value);
        }
      }
      return extreme;
    };
  }

  private static DoubleSupplier operation(Expression chain, CurrentRow row) {
    double time = row.types.comparedTime(chain);
    if (!Double.isNaN(time)) {
      DoubleSupplier column = compile(chain.operand(0), row);
      DoubleBinaryOperator comparison = Operators.binary(chain.operatorBefore(1));
      return () -> comparison.applyAsDouble(column.getAsDouble(), time);
    }
    if (row.types.testsLabels(chain)) {
      return LabelFunctions.test(chain, row);
    }
    if (!chain.isMembership()) {
      return chain(chain, row);
    }
    DoubleSupplier value = compile(chain.operand(0), row);
    // Adding zero turns -0 into 0. The search finds NaN too, as NA is in c(NA).
    double[] members =
        Arrays.stream(Constants.numbers(chain.operand(1))).map(at -> at + 0.0).sorted().toArray();
    return () -> Arrays.binarySearch(members, value.getAsDouble() + 0.0) >= 0 ? 1 : 0;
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
