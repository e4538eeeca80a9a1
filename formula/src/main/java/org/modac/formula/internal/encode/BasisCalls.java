package org.modac.formula.internal.encode;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Constants;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.basis.Basis;
import org.modac.solver.internal.basis.BasisFunction;
import org.modac.solver.internal.design.Design;

/** Reads the calls of functions that depend on all the rows. */
final class BasisCalls {
  /** R's poly finds the powers of a higher degree linearly dependent. */
  private static final int MAX_DEGREE = 27;

  private BasisCalls() {}

  /** Returns the basis that a variable calls for, with the parameters that the formula gives. */
  static Optional<Basis> of(Expression variable) {
    Expression call = variable.unwrapped();
    if (!isBasis(call)) {
      refuseWithin(call);
      return Optional.empty();
    }
    refuseWithin(argument(call));
    Arguments given = Arguments.of(call);
    BasisFunction function = BasisFunction.valueOf(call.text().toUpperCase(Locale.ROOT));
    String options =
        function != BasisFunction.CUT
            ? ""
            : Stream.of("labels", "include.lowest", "right", "dig.lab")
                .filter(given::has)
                .map(formal -> ", " + formal + " = " + given.get(formal))
                .collect(Collectors.joining());
    Basis basis = new Basis(function, argument(call).toString(), options, Map.of());
    switch (function) {
      case CUT:
        return Optional.of(
            basis.with(
                Basis.DF,
                whole(
                    given,
                    "number of intervals",
                    given.number("breaks", 0),
                    2,
                    Design.MAX_COLUMNS)));
      case SCALE:
        return Optional.of(scale(basis, given));
      case POLY:
        return Optional.of(polynomial(basis, given));
      default:
        return Optional.of(spline(basis, given));
    }
  }

  private static boolean isBasis(Expression call) {
    return call.isCall("cut")
        ? Arguments.of(call).numbers("breaks").length == 1
        : Stream.of("ns", "bs", "poly", "scale").anyMatch(call::isCall);
  }

  /** Refuses a basis in a place where it is not a term's variable by itself. */
  static void refuseWithin(Expression expression) {
    if (isBasis(expression)) {
      throw expression.error(
          expression
              + " depends on all the rows, so it can only stand by itself in a term; "
              + (expression.isCall("cut")
                  ? "give the breaks, as in cut(x, c(0, 10, 20))"
                  : "write the centre and scale out, as in I((x - 50)/10)"));
    }
    expression.operands().forEach(BasisCalls::refuseWithin);
  }

  /** Returns what a basis is applied to. */
  static Expression argument(Expression variable) {
    return Arguments.of(variable.unwrapped()).get("x").unwrapped();
  }

  /**
   * Returns a cut with its breaks in place of their number. Until the rows have given them, any
   * will do, since no row is encoded before then.
   */
  static Expression withBreaks(Expression variable, Basis cut) {
    int intervals = cut.parameters().get(Basis.DF).get(0).intValue();
    Basis settled =
        cut.isSettled()
            ? cut
            : cut.with(
                Basis.BREAKS, IntStream.rangeClosed(0, intervals).asDoubleStream().toArray());
    Expression breaks =
        Formula.parse("y ~ " + settled.explicitCall(MathContext.UNLIMITED))
            .expand(List.of())
            .terms()
            .get(0)
            .get(0)
            .operand(1);
    Expression call = variable.unwrapped();
    List<Expression> operands = new ArrayList<>(call.operands());
    Expression number = Arguments.of(call).get("breaks");
    operands.replaceAll(operand -> operand.value().equals(number) ? breaks : operand);
    return call.withOperands(operands);
  }

  private static Basis spline(Basis bare, Arguments given) {
    Basis basis = bare.with(Basis.INTERCEPT, given.flag("intercept", false) ? 1 : 0);
    if (basis.function == BasisFunction.BS) {
      basis =
          basis.with(
              Basis.DEGREE, whole(given, "degree", given.number("degree", 3), 1, MAX_DEGREE));
    }
    if (given.has(Basis.BOUNDARY)) {
      double[] boundary = sorted(given, Basis.BOUNDARY);
      if (boundary.length != 2 || boundary[0] == boundary[1]) {
        throw given.error("needs two different Boundary.knots");
      }
      basis = basis.with(Basis.BOUNDARY, boundary);
    }
    if (given.has(Basis.KNOTS)) {
      return basis.with(Basis.KNOTS, sorted(given, Basis.KNOTS));
    }
    int least = basis.function.widthWithoutKnots(basis);
    int df = whole(given, "df", given.number("df", least), least, Design.MAX_COLUMNS);
    return df == least ? basis.with(Basis.KNOTS) : basis.with(Basis.DF, df);
  }

  private static double[] sorted(Arguments given, String formal) {
    double[] values = given.numbers(formal);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw given.error("needs finite " + formal);
    }
    return Arrays.stream(values).sorted().toArray();
  }

  private static Basis polynomial(Basis basis, Arguments given) {
    List<Expression> rest = given.rest();
    if (rest.size() > 1 || rest.stream().anyMatch(part -> !part.names().isEmpty())) {
      throw given.error("takes one variable and its degree");
    }
    if (given.has("coefs")) {
      throw given.error("cannot take coefs");
    }
    double[] degree =
        rest.isEmpty() ? new double[] {given.number("degree", 1)} : Constants.numbers(rest.get(0));
    return basis
        .with(
            Basis.DEGREE, whole(given, "degree", degree.length == 1 ? degree[0] : 0, 1, MAX_DEGREE))
        .with(Basis.RAW, given.flag("raw", false) ? 1 : 0);
  }

  private static Basis scale(Basis bare, Arguments given) {
    Basis basis = bare;
    for (String formal : List.of(Basis.CENTER, Basis.SCALE)) {
      double value = given.number(formal, 1);
      if (given.has(formal) && !given.get(formal).isCondition()) {
        if (Double.isInfinite(value) || (value == 0 && formal.equals(Basis.SCALE))) {
          throw given.error("needs a finite center, and a finite scale that is not 0");
        }
        basis = basis.with(formal, value);
      } else if (value == 0) {
        basis = basis.with(formal, formal.equals(Basis.SCALE) ? 1 : 0);
      }
    }
    return basis;
  }

  private static int whole(Arguments given, String what, double value, int least, int most) {
    if (value != Math.rint(value) || value < least || value > most) {
      throw given.error("needs a whole number from " + least + " to " + most + " as its " + what);
    }
    return (int) value;
  }
}
