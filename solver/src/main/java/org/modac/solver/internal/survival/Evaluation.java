package org.modac.solver.internal.survival;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** The points at which a pass evaluates the sorted rows, and which rows share risk sets. */
final class Evaluation implements Serializable {
  private static final long serialVersionUID = 1L;

  final Columns columns;
  private final Census census;
  private final Cox.Baseline baseline;

  /** By stratum, or only the pooled key. */
  private final Map<String, Point> points;

  Evaluation(Columns columns, Census census, Cox.Baseline baseline, Map<String, Point> points) {
    this.columns = columns;
    this.census = census;
    this.baseline = baseline;
    this.points = new HashMap<>(points);
  }

  /** Tells whether strata with points of their own share a baseline. */
  boolean isCoupled() {
    return baseline == Cox.Baseline.COMMON && !points.containsKey(Summaries.POOLED);
  }

  /** Returns the keys under which a baseline's rows are summarised. */
  List<String> membersOf(int index) {
    if (baseline == Cox.Baseline.STRATIFIED) {
      return List.of(census.labels.get(index));
    }
    return isCoupled() ? census.labels : List.of(Summaries.POOLED);
  }

  List<Point> pointsOf(int index) {
    return membersOf(index).stream()
        .map(label -> points.getOrDefault(label, points.get(Summaries.POOLED)))
        .collect(Collectors.toList());
  }

  Carry emptyCarry(int index) {
    return new Carry(index, membersOf(index).size(), columns);
  }

  Carry carryIn(Summary summary) {
    return Carry.of(summary, membersOf(0).size(), columns);
  }

  int baselineOf(Block block, int row) {
    return baseline == Cox.Baseline.COMMON ? 0 : census.rankOf(Census.labelOf(block, row));
  }

  /** Names a sorted file by its first block. The names sort as the files do. */
  String nameOfFile(Block first) {
    return String.format(
        Locale.ROOT, "%08x %016x", baselineOf(first, 0), Times.falling(first.outcomes.second[0]));
  }

  /** Returns the baseline at which the named file begins. */
  static int firstBaseline(String file) {
    return Integer.parseInt(file.substring(0, file.indexOf(' ')), 16);
  }

  /** Returns a sorted block's rows by baseline, each to be evaluated on demand. */
  NavigableMap<Integer, Supplier<Stretch>> stretchesOf(Block block) {
    BlockMatrix matrix = BlockMatrix.of(block, points.values().iterator().next().origins());
    NavigableMap<Integer, Supplier<Stretch>> stretches = new TreeMap<>();
    int first = 0;
    for (int end = 1; end <= block.size; end++) {
      if (end == block.size
          || (baseline == Cox.Baseline.STRATIFIED
              && block.strata != null
              && block.strata.codes[end] != block.strata.codes[first])) {
        int[] rows = IntStream.range(first, end).toArray();
        stretches.put(baselineOf(block, first), () -> evaluate(block, matrix, rows));
        first = end;
      }
    }
    return stretches;
  }

  private Stretch evaluate(Block block, BlockMatrix matrix, int[] rows) {
    int[] members =
        isCoupled()
            ? Arrays.stream(rows).map(i -> census.rankOf(Census.labelOf(block, i))).toArray()
            : new int[rows.length];
    return new Stretch(
        rows.length == block.size ? matrix : matrix.select(rows),
        members,
        pointsOf(baselineOf(block, rows[0])),
        columns);
  }
}
