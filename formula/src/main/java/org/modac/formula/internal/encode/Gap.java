package org.modac.formula.internal.encode;

import java.io.Serializable;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.modac.formula.internal.syntax.Expression;

/** A calculation that must be evaluated to know whether a row lacks its value. */
final class Gap implements Serializable {
  private static final long serialVersionUID = 1L;

  final Expression expression;

  /** If false, an undefined value in a row that lacks nothing is a bad row, as log(-1) is. */
  private final boolean makesMissing;

  Gap(Expression expression, boolean makesMissing) {
    this.expression = expression;
    this.makesMissing = makesMissing;
  }

  /** Returns a test of whether the value is missing in the current row. */
  BooleanSupplier compile(CurrentRow row) {
    if (row.types.isLabel(expression)) {
      Supplier<String> label = LabelFunctions.compile(expression, row);
      return () -> label.get() == null;
    }
    DoubleSupplier number = Arithmetic.compile(expression, row);
    String[] names = expression.names().toArray(new String[0]);
    return () -> Double.isNaN(number.getAsDouble()) && (makesMissing || row.lacksAny(names));
  }
}
