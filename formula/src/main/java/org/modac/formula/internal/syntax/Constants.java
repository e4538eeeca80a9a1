package org.modac.formula.internal.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.formula.internal.syntax.Expression.Kind;
import org.modac.solver.internal.usage.UsageException;

/** Evaluates what uses no column: {@code 2}, {@code c(0, 1/3, Inf)}, {@code 1:4}, {@code seq()}. */
public final class Constants {
  private static final int MAX_LENGTH = 100_000;

  /** R's allowance for rounding in the length of a sequence. */
  private static final double SEQUENCE_FUZZ = 1e-10;

  private static final Map<String, Double> NAMED =
      Map.of(
          "TRUE",
          1.0,
          "T",
          1.0,
          "FALSE",
          0.0,
          "F",
          0.0,
          "NA",
          Double.NaN,
          "NaN",
          Double.NaN,
          "Inf",
          Double.POSITIVE_INFINITY,
          "pi",
          Math.PI);

  private Constants() {}

  /** Returns whether any of the values is quoted, which makes all of them text. */
  public static boolean isText(Expression constant) {
    return constant.kind() == Kind.TEXT || constant.operands().stream().anyMatch(Constants::isText);
  }

  /** Returns the values as numbers: TRUE is 1, FALSE is 0 and NA is NaN. */
  public static double[] numbers(Expression constant) {
    switch (constant.kind()) {
      case NUMBER:
        return new double[] {constant.number()};
      case CONSTANT:
        return constant.isConstant("NULL")
            ? new double[0]
            : new double[] {NAMED.get(constant.text())};
      case GROUP:
        return numbers(constant.operand(0));
      case PREFIX:
        return map(constant.operand(0), Operators.prefix(constant.text()));
      case CHAIN:
        double[] values = numbers(constant.operand(0));
        for (int i = 1; i < constant.operands().size(); i++) {
          values = combine(values, constant.operatorBefore(i), constant.operand(i));
        }
        return values;
      case CALL:
        return call(constant);
      default:
        throw notNumbers(constant);
    }
  }

  /** Returns the values as R's {@code as.character} spells them; NA is null. */
  public static List<String> texts(Expression constant) {
    List<String> texts = new ArrayList<>();
    if (constant.kind() == Kind.TEXT) {
      texts.add(constant.text());
    } else if (constant.isCall("c")) {
      constant.operands().forEach(part -> texts.addAll(texts(part)));
    } else {
      for (double value : numbers(constant)) {
        texts.add(Double.isNaN(value) ? null : Spelling.value(value, constant.isCondition()));
      }
    }
    return texts;
  }

  private static double[] call(Expression call) {
    if (call.isCall("c")) {
      List<double[]> parts =
          call.operands().stream().map(Constants::numbers).collect(Collectors.toList());
      requireShort(parts.stream().mapToDouble(part -> part.length).sum(), call);
      return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }
    if (call.isCall("seq")) {
      return sequence(call);
    }
    DoubleUnaryOperator function = Functions.arithmetic(call.text());
    if (function == null || call.operands().size() != 1) {
      throw notNumbers(call);
    }
    return map(call.operand(0).value(), function);
  }

  private static double[] sequence(Expression call) {
    Arguments arguments = Arguments.of(call);
    double from = arguments.number("from", 1);
    double to = arguments.number("to", Double.NaN);
    if (!arguments.has("length.out")) {
      return steps(from, to, arguments.number("by", to < from ? -1 : 1), call);
    }
    double length = arguments.number("length.out", 0);
    if (arguments.has("by") || length != Math.rint(length)) {
      throw arguments.error("does not take these arguments");
    }
    double[] values = steps(from, to, (to - from) / (length - 1), call);
    values[values.length - 1] = to;
    return values;
  }

  private static double[] steps(double from, double to, double by, Expression source) {
    double last = Math.floor((to - from) / by + SEQUENCE_FUZZ);
    if (!(last >= 0)) {
      throw source.error("the sequence never reaches its end; write it as seq(0, 100, by = 10)");
    }
    requireShort(last + 1, source);
    return IntStream.rangeClosed(0, (int) last)
        .mapToDouble(i -> by > 0 ? Math.min(from + i * by, to) : Math.max(from + i * by, to))
        .toArray();
  }

  private static double[] combine(double[] left, String operator, Expression operand) {
    double[] right = numbers(operand);
    if (operator.equals(":") && left.length == 1 && right.length == 1) {
      return steps(left[0], right[0], right[0] < left[0] ? -1 : 1, operand);
    }
    if (Operators.binary(operator) == null || left.length == 0 || right.length == 0) {
      throw notNumbers(operand);
    }
    double[] result = new double[Math.max(left.length, right.length)];
    Arrays.setAll(
        result,
        i ->
            Operators.binary(operator)
                .applyAsDouble(left[i % left.length], right[i % right.length]));
    return result;
  }

  private static double[] map(Expression operand, DoubleUnaryOperator function) {
    return Arrays.stream(numbers(operand)).map(function).toArray();
  }

  private static void requireShort(double length, Expression source) {
    if (length > MAX_LENGTH) {
      throw source.error("there are more than " + MAX_LENGTH + " values; use a comparison");
    }
  }

  private static UsageException notNumbers(Expression constant) {
    return constant.error(
        constant + " stands where constant numbers should; write them out, as in c(1, 2)");
  }
}
