package org.modac.solver;

import java.util.List;
import java.util.Objects;
import org.modac.solver.internal.condition.Vocabulary;

/** Checks and copies what callers of the API hand in. */
final class Arguments {
  private Arguments() {}

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static double[] numbers(String name, double[] values, int rows) {
    double[] copy = values.clone();
    requireLength(name, copy.length, rows);
    for (int i = 0; i < rows; i++) {
      if (!Double.isFinite(copy[i])) {
        throw new IllegalArgumentException(
            name + " is " + copy[i] + " at index " + i + "; leave the row out.");
      }
    }
    return copy;
  }

  static String[] labels(String name, String[] values, int rows) {
    String[] copy = values.clone();
    requireLength(name, copy.length, rows);
    for (int i = 0; i < rows; i++) {
      if (copy[i] == null || copy[i].isEmpty()) {
        throw new IllegalArgumentException(
            name + " has no label at index " + i + "; leave the row out.");
      }
    }
    return copy;
  }

  private static void requireLength(String name, int length, int rows) {
    require(length == rows, name + " has " + length + " values for " + rows + " rows.");
  }

  /** Returns the index of a name that must occur exactly once. */
  static int find(String name, List<String> names) {
    int index = names.indexOf(Objects.requireNonNull(name));
    if (index < 0 || index != names.lastIndexOf(name)) {
      throw new IllegalArgumentException(
          "'" + name + "' is not exactly one of " + Vocabulary.list(names) + ".");
    }
    return index;
  }
}
