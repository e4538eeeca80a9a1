package org.modac.formula.internal.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.modac.formula.internal.syntax.Expression.Kind;
import org.modac.solver.internal.usage.UsageException;

/** The functions that a formula may call, with R's names for their arguments. */
final class Signature {
  private static final Map<String, Signature> ALL = new LinkedHashMap<>();
  private static final Set<String> PACKAGES = Set.of("base", "stats", "splines", "survival");
  private static final String ORDERED =
      "R gives an ordered factor polynomial contrasts; write factor(x, levels = c(...)), which"
          + " gives the same fit with each level compared to the first";
  private static final Map<String, String> CURES =
      Map.of(
          "ordered", ORDERED,
          "as.ordered", ORDERED,
          "C", "choose the reference level with relevel(x, ref = \"a\")",
          "interaction", "write a:b",
          "ln", "write log()",
          "s", "write a spline as ns(x, df = 4)",
          "rcs", "write a spline as ns(x, df = 4)",
          "pspline", "write a spline as ns(x, df = 4)");

  static {
    String factor = "factor(x) or factor(x, levels = c(\"a\", \"b\"), labels = c(\"A\", \"B\"))";
    add("factor", 1, "x", "levels labels", factor);
    add("relevel", 1, "x", "ref", "relevel(x, ref = \"a\")");
    add(
        "cut",
        1,
        "x",
        "breaks labels include.lowest right dig.lab",
        "cut(x, c(0, 10, 20)), with labels, include.lowest, right or dig.lab if needed");
    add("ns", 1, "x", "df knots intercept Boundary.knots", "ns(x, df = 4)");
    add("bs", 1, "x", "df knots degree intercept Boundary.knots", "bs(x, df = 5)");
    add("poly", 1, "x", "... degree coefs raw simple", "poly(x, 2)");
    add("scale", 1, "x", "center scale", "scale(x)");
    add("ifelse", 3, "test yes no", "", "ifelse(x > 0, 1, 0)");
    add("pmin", 1, "...", "na.rm", "pmin(x, 10)");
    add("pmax", 1, "...", "na.rm", "pmax(x, 0)");
    add("round", 1, "x", "digits", "round(x) or round(x, 1)");
    add("log", 1, "x base", "", "log(x) or log(x, base = 2)");
    for (String name :
        List.of(
            "log2 log10 log1p exp expm1 sqrt abs sign floor ceiling trunc sin cos tan"
                .concat(" is.na as.numeric as.double as.integer as.factor I")
                .split(" ", -1))) {
      add(name, 1, "x", "", name + "(x)");
    }
    add("offset", 1, "object", "", "offset(x)");
    add("cbind", 2, "successes failures", "", "cbind(successes, failures)");
    add("Surv", 2, "time time2 event", "type", "Surv(time, status) or Surv(start, stop, status)");
    add("strata", 1, "...", "", "strata(x)");
    add("cluster", 1, "x", "", "cluster(id)");
    add("c", 1, "", "...", "c(1, 2, 3)");
    add("seq", 2, "", "from to by length.out", "seq(0, 100, by = 10)");
  }

  final List<String> formals = new ArrayList<>();

  /** The formals whose values come from the row; the others are constants. */
  private final List<String> fromRow;

  private final int least;
  private final String usage;

  private Signature(int least, List<String> fromRow, List<String> constants, String usage) {
    this.least = least;
    this.fromRow = fromRow;
    this.usage = usage;
    formals.addAll(fromRow);
    formals.addAll(constants);
  }

  private static void add(String name, int least, String fromRow, String constants, String usage) {
    ALL.put(name, new Signature(least, words(fromRow), words(constants), usage));
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  static Signature of(String function) {
    return ALL.get(function);
  }

  static void requirePackage(Token name) {
    if (!PACKAGES.contains(name.text)) {
      throw name.error(
          "the package "
              + name.text
              + " is not supported; only base::, stats::, splines:: and survival:: are");
    }
  }

  static void requireKnown(Token function) {
    if (!ALL.containsKey(function.text)) {
      throw function.error(
          "the function "
              + function.text
              + "() is not supported; "
              + CURES.getOrDefault(function.text, "compute it as a column of the data")
              + ". The functions offered are "
              + String.join(", ", ALL.keySet()));
    }
  }

  /**
   * Checks a call's arguments. Where a constant is due, T and F become TRUE and FALSE; elsewhere
   * they may be columns.
   */
  static Expression checked(Expression call) {
    Signature signature = of(call.text());
    if (call.isCall("factor")
        && call.operands().stream()
            .anyMatch(part -> part.kind() == Kind.ARGUMENT && part.text().startsWith("ord"))) {
      throw call.error("factor(ordered = ) is not supported; " + ORDERED);
    }
    String[] formals = Arguments.formalsOf(call, signature.formals);
    if (formals.length < signature.least) {
      throw misused(call, "does not take these arguments");
    }
    List<Expression> arguments = new ArrayList<>();
    for (int i = 0; i < formals.length; i++) {
      Expression argument = call.operand(i);
      arguments.add(signature.fromRow.contains(formals[i]) ? argument : constant(argument));
    }
    Expression result = call.withOperands(arguments);
    if (!signature.fromRow.isEmpty() && !signature.fromRow.contains(Arguments.DOTS)) {
      Arguments.of(result).get(signature.fromRow.get(0));
    }
    return result;
  }

  private static Expression constant(Expression argument) {
    if (argument.kind() == Kind.NAME) {
      if (!Set.of("T", "F", "pi").contains(argument.text())) {
        throw argument.error(
            argument + " stands where a constant should; write the values out, as in c(1, 2)");
      }
      return argument.asConstant();
    }
    List<Expression> parts = new ArrayList<>();
    argument.operands().forEach(part -> parts.add(constant(part)));
    return argument.withOperands(parts);
  }

  /** Returns the arguments whose values come from the row, in the order written. */
  static List<Expression> rowArguments(Expression call) {
    Signature signature = of(call.text());
    String[] formals = Arguments.formalsOf(call, signature.formals);
    List<Expression> arguments = new ArrayList<>();
    for (int i = 0; i < formals.length; i++) {
      if (signature.fromRow.contains(formals[i])) {
        arguments.add(call.operand(i).value());
      }
    }
    return arguments;
  }

  static UsageException misused(Expression call, String problem) {
    return call.error(call.text() + "() " + problem + "; write " + of(call.text()).usage);
  }
}
