package org.modac.formula.internal.encode;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.modac.formula.internal.syntax.Arguments;
import org.modac.formula.internal.syntax.Constants;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Spelling;
import org.modac.table.internal.rows.Notation;

/** Turns an expression into a function that gives the current row's label, or null for NA. */
final class LabelFunctions {
  private static final int MAX_SPELLINGS_KEPT = 10_000;

  private LabelFunctions() {}

  static Supplier<String> compile(Expression expression, CurrentRow row) {
    Expression inner = expression.unwrapped();
    if (inner.kind() == Expression.Kind.NAME) {
      return row.labels(inner.text())::level;
    }
    if (inner.kind() == Expression.Kind.TEXT) {
      return inner::text;
    }
    if (!row.types.isLabel(inner)) {
      return spelled(inner, row);
    }
    Arguments arguments = Arguments.of(inner);
    if (inner.isCall("ifelse")) {
      DoubleSupplier test = Arithmetic.compile(arguments.get("test"), row);
      Supplier<String> yes = compile(arguments.get("yes"), row);
      Supplier<String> no = compile(arguments.get("no"), row);
      return () -> {
        double truth = test.getAsDouble();
        return Double.isNaN(truth) ? null : (truth != 0 ? yes : no).get();
      };
    }
    Expression source = arguments.get("x");
    if (inner.isCall("cut")) {
      Intervals intervals = new Intervals(inner);
      DoubleSupplier value = Arithmetic.compile(source, row);
      return () -> {
        int index = intervals.indexOf(value.getAsDouble());
        return index < 0 ? null : intervals.labels.get(index);
      };
    }
    Supplier<String> level =
        row.types.readsLabels(inner) ? compile(source, row) : spelled(source, row);
    if (!FactorLevels.isRecoded(inner)) {
      return level;
    }
    Map<String, String> recoding = FactorLevels.recoding(inner);
    return () -> recoding.get(level.get());
  }

  /** Compiles a chain for which {@link ValueTypes#testsLabels} holds. */
  static DoubleSupplier test(Expression chain, CurrentRow row) {
    Supplier<String> left = compile(chain.operand(0), row);
    Expression other = chain.operand(1);
    if (chain.isMembership()) {
      Set<String> members = new HashSet<>();
      Constants.texts(other).forEach(text -> members.add(levelOf(text, chain.operand(0), row)));
      return () -> members.contains(left.get()) ? 1 : 0;
    }
    String quoted = levelOf(other.text(), chain.operand(0), row);
    Supplier<String> right =
        other.kind() == Expression.Kind.TEXT ? () -> quoted : compile(other, row);
    boolean wanted = chain.operatorBefore(1).equals("==");
    return () -> {
      String first = left.get();
      String second = right.get();
      return first == null || second == null ? Double.NaN : first.equals(second) == wanted ? 1 : 0;
    };
  }

  /** Compiles the position of a factor's level, counting from 1, as {@code as.numeric} gives. */
  static DoubleSupplier position(Expression factor, CurrentRow row) {
    List<String> levels = FactorLevels.all(factor);
    Map<String, Double> positions = new HashMap<>();
    levels.forEach(level -> positions.put(level, positions.size() + 1.0));
    Supplier<String> level = compile(factor, row);
    return () -> positions.getOrDefault(level.get(), Double.NaN);
  }

  /** Compiles a column of TRUE and FALSE as 1 and 0. */
  static DoubleSupplier truth(String name, CurrentRow row) {
    LabelCodes labels = row.labels(name);
    return () -> {
      String level = labels.level();
      if (level == null) {
        return Double.NaN;
      }
      if (!Notation.isTruth(level)) {
        throw row.reject(name + " is '" + level + "', not TRUE or FALSE", "correct the value");
      }
      return level.equalsIgnoreCase("TRUE") ? 1 : 0;
    };
  }

  private static String levelOf(String text, Expression compared, CurrentRow row) {
    return text != null && compared.kind() == Expression.Kind.NAME
        ? row.labels(compared.text()).column.level(text)
        : text;
  }

  private static Supplier<String> spelled(Expression number, CurrentRow row) {
    DoubleSupplier source = Arithmetic.compile(number, row);
    boolean condition = number.isCondition();
    Map<Double, String> spellings = new HashMap<>();
    return () -> {
      double value = source.getAsDouble();
      if (spellings.size() == MAX_SPELLINGS_KEPT) {
        spellings.clear();
      }
      return Double.isNaN(value)
          ? null
          : spellings.computeIfAbsent(value, key -> Spelling.value(key, condition));
    };
  }
}
