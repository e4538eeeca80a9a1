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

/**
 * The coefficients at which a pass computes η for the sorted rows, and which strata share a
 * baseline hazard.
 */
final class LinearPredictors implements Serializable {
  private static final long serialVersionUID = 1L;

  final Columns columns;
  private final TimeHistogram histogram;
  private final Cox.Baseline baseline;

  /** By stratum, or only the pooled key. */
  private final Map<String, Point> points;

  LinearPredictors(
      Columns columns, TimeHistogram histogram, Cox.Baseline baseline, Map<String, Point> points) {
    this.columns = columns;
    this.histogram = histogram;
    this.baseline = baseline;
    this.points = new HashMap<>(points);
  }

  /** Tells whether strata with points of their own share a baseline. */
  boolean isCoupled() {
    return baseline == Cox.Baseline.COMMON && !points.containsKey(Summaries.POOLED);
  }

  /** Returns the keys under which a baseline's rows are summarised. */
  List<String> strataOf(int index) {
    if (baseline == Cox.Baseline.STRATIFIED) {
      return List.of(histogram.labels.get(index));
    }
    return isCoupled() ? histogram.labels : List.of(Summaries.POOLED);
  }

  List<Point> pointsOf(int index) {
    return strataOf(index).stream()
        .map(label -> points.getOrDefault(label, points.get(Summaries.POOLED)))
        .collect(Collectors.toList());
  }

  RiskTotals emptyTotals(int index) {
    return new RiskTotals(index, strataOf(index).size(), columns);
  }

  RiskTotals totalsIn(Summary summary) {
    return RiskTotals.of(summary, strataOf(0).size(), columns);
  }

  int baselineOf(Block block, int row) {
    return baseline == Cox.Baseline.COMMON
        ? 0
        : histogram.rankOf(TimeHistogram.labelOf(block, row));
  }

  /** Names a sorted file by its first block. The names sort as the files do. */
  String nameOfFile(Block first) {
    return nameOfFile(baselineOf(first, 0), Times.falling(first.outcomes.second[0]));
  }

  static String nameOfFile(int baseline, long falling) {
    return String.format(Locale.ROOT, "%08x %016x", baseline, falling);
  }

  /** Returns the baseline at which the named file begins. */
  static int firstBaseline(String file) {
    return Integer.parseInt(file.substring(0, file.indexOf(' ')), 16);
  }

  /** Returns a sorted block's rows by baseline, each to be evaluated on demand. */
  NavigableMap<Integer, Supplier<SortedBatch>> batchesOf(Block block) {
    BlockMatrix matrix = BlockMatrix.of(block, points.values().iterator().next().origins());
    NavigableMap<Integer, Supplier<SortedBatch>> batches = new TreeMap<>();
    int first = 0;
    for (int end = 1; end <= block.size; end++) {
      if (end == block.size
          || (baseline == Cox.Baseline.STRATIFIED
              && block.strata != null
              && block.strata.codes[end] != block.strata.codes[first])) {
        int[] rows = IntStream.range(first, end).toArray();
        batches.put(baselineOf(block, first), () -> evaluate(block, matrix, rows));
        first = end;
      }
    }
    return batches;
  }

  private SortedBatch evaluate(Block block, BlockMatrix matrix, int[] rows) {
    int[] strata =
        isCoupled()
            ? Arrays.stream(rows)
                .map(i -> histogram.rankOf(TimeHistogram.labelOf(block, i)))
                .toArray()
            : new int[rows.length];
    return new SortedBatch(
        rows.length == block.size ? matrix : matrix.select(rows),
        strata,
        pointsOf(baselineOf(block, rows[0])),
        columns);
  }
}
