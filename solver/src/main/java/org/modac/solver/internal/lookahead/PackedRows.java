package org.modac.solver.internal.lookahead;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.design.Column;

/**
 * Independent rows as one array of numbers, in which they can cross the shuffle. A column is named
 * by its place in a list that both sides have.
 *
 * <p>The header holds the number of dense columns and their places, the number of coded terms and
 * whether each has values, and the number of outcomes and whether each is there. The rows follow.
 */
final class PackedRows {
  private PackedRows() {}

  static double[] pack(Block block, Map<Column, Integer> places) {
    List<double[]> outcomes = block.outcomes.arrays();
    int width = block.denseColumns.size();
    List<double[]> others = new ArrayList<>();
    for (CodedTerm term : block.coded) {
      int[] place = term.columns.stream().mapToInt(c -> places.getOrDefault(c, -1)).toArray();
      others.add(Arrays.stream(term.codes, 0, block.size).mapToDouble(c -> place[c]).toArray());
      others.add(term.values);
    }
    others.addAll(outcomes);
    others.removeIf(Objects::isNull);
    int header = 3 + width + block.coded.size() + outcomes.size();
    double[] packed = new double[header + block.size * (width + others.size())];
    DoubleBuffer out = DoubleBuffer.wrap(packed);
    out.put(width);
    block.denseColumns.forEach(column -> out.put(places.get(column)));
    out.put(block.coded.size());
    block.coded.forEach(term -> out.put(term.values == null ? 0 : 1));
    out.put(outcomes.size());
    outcomes.forEach(values -> out.put(values == null ? 0 : 1));
    for (int i = 0; i < block.size; i++) {
      out.put(block.dense[i], 0, width);
      for (double[] values : others) {
        out.put(values[i]);
      }
    }
    return packed;
  }

  /**
   * Joins pieces with the same header. Each coded term of the block lists all the columns, so take
   * a {@linkplain Block#copyOf copy} to compute with.
   */
  static Block unpack(List<double[]> pieces, List<Column> columns) {
    DoubleBuffer in = DoubleBuffer.wrap(pieces.get(0));
    int[] dense = counted(in);
    int[] terms = counted(in);
    int[] outcomes = counted(in);
    int header = in.position();
    int perRow =
        dense.length + terms.length + Arrays.stream(terms).sum() + Arrays.stream(outcomes).sum();
    List<double[]> rows = new ArrayList<>();
    for (double[] piece : pieces) {
      for (int at = header; at < piece.length; at += perRow) {
        rows.add(Arrays.copyOfRange(piece, at, at + perRow));
      }
    }
    int next = dense.length;
    List<CodedTerm> coded = new ArrayList<>();
    for (int hasValues : terms) {
      int[] codes = Arrays.stream(column(rows, next++)).mapToInt(code -> (int) code).toArray();
      coded.add(new CodedTerm(columns, codes, hasValues == 1 ? column(rows, next++) : null));
    }
    List<double[]> arrays = new ArrayList<>();
    for (int isThere : outcomes) {
      arrays.add(isThere == 1 ? column(rows, next++) : null);
    }
    return new Block(
        rows.size(),
        Arrays.stream(dense).mapToObj(columns::get).collect(Collectors.toList()),
        rows.stream().map(row -> Arrays.copyOf(row, dense.length)).toArray(double[][]::new),
        coded,
        new Outcomes(arrays, null),
        null);
  }

  /** Reads a count, and as many whole numbers. */
  private static int[] counted(DoubleBuffer in) {
    int[] values = new int[(int) in.get()];
    for (int j = 0; j < values.length; j++) {
      values[j] = (int) in.get();
    }
    return values;
  }

  private static double[] column(List<double[]> rows, int j) {
    return rows.stream().mapToDouble(row -> row[j]).toArray();
  }
}
