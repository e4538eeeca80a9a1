package org.modac.solver.internal.block;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A text value per row of a block, coded by a dictionary. */
public final class Labels {
  /** The distinct values; may include some that no row of the block has. */
  public final List<String> names;

  /** Per row, the index into {@link #names}. */
  public final int[] codes;

  public Labels(List<String> names, int[] codes) {
    this.names = names;
    this.codes = codes;
  }

  /** Codes values in the order of their first appearance. */
  public static Labels of(List<String> values) {
    Map<String, Integer> codes = new LinkedHashMap<>();
    int[] coded =
        values.stream()
            .mapToInt(value -> codes.computeIfAbsent(value, unseen -> codes.size()))
            .toArray();
    return new Labels(List.copyOf(codes.keySet()), coded);
  }

  public String nameOf(int row) {
    return names.get(codes[row]);
  }
}
