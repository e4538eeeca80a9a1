package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Spelling;

/** The levels of a condition, or of {@code factor()} around a calculation. */
final class ComputedCodes extends LevelCodes {
  private final DoubleSupplier source;
  private final boolean condition;
  private double value;

  // The values met so far in rising order, and the code of each.
  private double[] values = new double[0];
  private final List<Integer> codes = new ArrayList<>();

  ComputedCodes(Expression expression, CurrentRow row) {
    source = Arithmetic.finite(expression, row);
    condition = expression.isCondition();
  }

  /** Computes the current row's value, which may show that the row is bad. */
  void compute() {
    // Adding zero turns -0 into 0.
    value = source.getAsDouble() + 0.0;
  }

  @Override
  int code() {
    int at = Arrays.binarySearch(values, value);
    if (at < 0) {
      at = -at - 1;
      values = Arrays.copyOf(values, values.length + 1);
      System.arraycopy(values, at, values, at + 1, values.length - at - 1);
      values[at] = value;
      String truth = value == 0 ? "FALSE" : "TRUE";
      codes.add(at, codeOf(condition ? truth : Spelling.number(value)));
    }
    return codes.get(at);
  }
}
