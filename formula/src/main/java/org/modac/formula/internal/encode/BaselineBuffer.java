package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.internal.block.Labels;

/** Collects each row's level of {@code strata()}. It holds the levels of one block only. */
final class BaselineBuffer {
  private final List<Supplier<String>> parts = new ArrayList<>();
  private final Map<String, Integer> levels = new LinkedHashMap<>();
  private int[] codes = new int[0];

  BaselineBuffer(List<Expression> values, CurrentRow row) {
    for (Expression value : values) {
      if (value.kind() == Expression.Kind.NAME) {
        parts.add(row.labels(value.text())::level);
      } else {
        DoubleSupplier number = Arithmetic.finite(value, row);
        parts.add(() -> Double.toString(number.getAsDouble() + 0.0));
      }
    }
  }

  void grow(int capacity) {
    codes = Arrays.copyOf(codes, capacity);
  }

  void read(int at) {
    if (at == 0) {
      levels.clear();
    }
    StringBuilder level = new StringBuilder();
    for (Supplier<String> part : parts) {
      // The lengths keep ("a", "bc") apart from ("ab", "c").
      String text = part.get();
      level.append(text.length()).append(':').append(text);
    }
    codes[at] = levels.computeIfAbsent(level.toString(), unseen -> levels.size());
  }

  Labels labels() {
    return new Labels(List.copyOf(levels.keySet()), codes);
  }
}
