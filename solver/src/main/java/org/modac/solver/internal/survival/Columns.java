package org.modac.solver.internal.survival;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.design.Column;

/** The columns over which sums are kept while blocks with different levels go by. */
final class Columns implements Serializable {
  private static final long serialVersionUID = 1L;

  final List<Column> list;
  private final Map<Column, Integer> places = new HashMap<>();

  Columns(List<Column> columns) {
    list = List.copyOf(columns);
    list.forEach(column -> places.put(column, places.size()));
  }

  int size() {
    return list.size();
  }

  int[] placesOf(BlockMatrix matrix) {
    return matrix.columns().stream().mapToInt(places::get).toArray();
  }

  /** Adds a vector over a matrix's columns to one over these. */
  static void scatter(double[] target, int[] places, double[] values) {
    for (int j = 0; j < places.length; j++) {
      target[places[j]] += values[j];
    }
  }
}
