package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.modac.formula.internal.syntax.Expression;
import org.modac.formula.internal.syntax.Spelling;

/** The levels of a condition, or of a calculation that is a factor or gives text. */
final class ComputedCodes extends LevelCodes {
  private final DoubleSupplier source;
  private final boolean condition;
  private double value;

  /** Null if the source gives numbers. */
  private final Supplier<String> labels;

  private String label;

  // The values met so far in rising order, and the code of each.
  private double[] values = new double[0];
  private final List<Integer> codes = new ArrayList<>();

  ComputedCodes(Expression expression, CurrentRow row) {
    labels = row.types.isLabel(expression) ? LabelFunctions.compile(expression, row) : null;
    source = labels == null ? Arithmetic.finite(expression, row) : null;
    condition = expression.isCondition();
  }

  /** Computes the current row's value, which may show that the row is bad. */
  void compute() {
    if (labels != null) {
      label = labels.get();
      return;
    }
    // Adding zero turns -0 into 0.
    value = source.getAsDouble() + 0.0;
  }

  @Override
  int code() {
    if (labels != null) {
      return codeOf(label);
    }
    int at = Arrays.binarySearch(values, value);
    if (at < 0) {
      at = -at - 1;
      values = Arrays.copyOf(values, values.length + 1);
      System.arraycopy(values, at, values, at + 1, values.length - at - 1);
      values[at] = value;
      codes.add(at, codeOf(Spelling.value(value, condition)));
    }
    return codes.get(at);
  }
}
