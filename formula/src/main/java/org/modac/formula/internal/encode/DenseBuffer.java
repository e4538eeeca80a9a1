package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;

/** Collects the constant and the terms that have no factor, one array per row. */
final class DenseBuffer {
  /** An array's header and the reference to it. */
  private static final int ROW_OVERHEAD = 24;

  final List<Column> columns;

  private final double[] numbers;

  /** Runs of adjacent fields to copy unchanged, as triples: first field, first column, length. */
  private final int[] runs;

  private final int[] computedColumns;
  private final DoubleSupplier[] computed;
  private double[][] rows = new double[0][];

  DenseBuffer(Encoding encoding, CurrentRow row, Quantities quantities) {
    numbers = row.numbers;
    List<Column> all = new ArrayList<>(List.of(Column.CONSTANT));
    List<int[]> stretches = new ArrayList<>();
    Map<Integer, DoubleSupplier> functions = new TreeMap<>();
    for (Term term : encoding.design().parts()) {
      if (!term.factors().isEmpty()) {
        continue;
      }
      Variable first = term.variables().get(0);
      Expression source = encoding.source(first);
      if (term.variables().size() == 1
          && first.basis().isEmpty()
          && source.kind() == Expression.Kind.NAME) {
        extend(stretches, row.numberField(source.text()), all.size());
      } else {
        functions.put(all.size(), quantities.of(term));
      }
      all.add(term.column(List.of()));
    }
    columns = List.copyOf(all);
    runs = stretches.stream().flatMapToInt(Arrays::stream).toArray();
    computedColumns = functions.keySet().stream().mapToInt(Integer::intValue).toArray();
    computed = functions.values().toArray(new DoubleSupplier[0]);
  }

  private static void extend(List<int[]> stretches, int field, int column) {
    int[] last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
    if (last != null && last[0] + last[2] == field && last[1] + last[2] == column) {
      last[2]++;
    } else {
      stretches.add(new int[] {field, column, 1});
    }
  }

  int bytesPerRow() {
    return ROW_OVERHEAD + Double.BYTES * columns.size();
  }

  void grow(int capacity) {
    rows = Arrays.copyOf(rows, capacity);
  }

  void read(int at) {
    if (rows[at] == null) {
      rows[at] = new double[columns.size()];
    }
    double[] values = rows[at];
    values[0] = 1;
    for (int run = 0; run < runs.length; run += 3) {
      System.arraycopy(numbers, runs[run], values, runs[run + 1], runs[run + 2]);
    }
    for (int i = 0; i < computed.length; i++) {
      values[computedColumns[i]] = computed[i].getAsDouble();
    }
  }

  double[][] rows() {
    return rows;
  }
}
