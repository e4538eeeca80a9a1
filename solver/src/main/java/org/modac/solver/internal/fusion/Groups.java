package org.modac.solver.internal.fusion;

import java.util.Arrays;

/** The strata that share a value, for each column. */
public final class Groups {
  private final Layout layout;
  private final int[] counts;
  private final int[] numbers;

  private Groups(Layout layout, double[] estimate) {
    this.layout = layout;
    counts = new int[layout.columns()];
    numbers = new int[layout.size()];
    for (int column = 0; column < counts.length; column++) {
      int start = layout.index(column, 0);
      int end = layout.index(column + 1, 0);
      // Adding zero makes −0 and 0 one value.
      double[] values =
          Arrays.stream(estimate, start, end)
              .map(value -> value + 0.0)
              .distinct()
              .sorted()
              .toArray();
      counts[column] = values.length;
      for (int i = start; i < end; i++) {
        numbers[i] = Arrays.binarySearch(values, estimate[i] + 0.0) + 1;
      }
    }
  }

  public static Groups of(Layout layout, double[] estimate) {
    return new Groups(layout, estimate);
  }

  public int count(int column) {
    return counts[column];
  }

  /** Returns a stratum's group, counted from 1 by rising estimate. */
  public int group(int column, int stratum) {
    return numbers[layout.index(column, stratum)];
  }

  boolean isSameAs(Groups other) {
    return Arrays.equals(numbers, other.numbers);
  }
}
