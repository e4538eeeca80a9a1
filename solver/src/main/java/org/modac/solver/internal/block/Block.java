package org.modac.solver.internal.block;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;

/**
 * Complete rows that are fitted at once. Arrays may be longer than {@link #size}. They are shared,
 * not copied: whoever fits the block may overwrite them, and whoever read it may then reuse them.
 */
public final class Block {
  public final int size;

  /** The constant, then the column of each term that has no factor. */
  public final List<Column> denseColumns;

  /** One array per row with a value for each of {@link #denseColumns}; the first is 1. */
  public final double[][] dense;

  /** The terms that have a factor. */
  public final List<CodedTerm> coded;

  public final Outcomes outcomes;

  /** Each row's stratum; null if the fit has none. */
  public final Labels strata;

  public Block(
      int size,
      List<Column> denseColumns,
      double[][] dense,
      List<CodedTerm> coded,
      Outcomes outcomes,
      Labels strata) {
    this.size = size;
    this.denseColumns = denseColumns;
    this.dense = dense;
    this.coded = coded;
    this.outcomes = outcomes;
    this.strata = strata;
  }

  /** Returns the block with one copy of each row, whatever its frequency. */
  public Block perCopy() {
    if (outcomes.frequency == null) {
      return this;
    }
    double[] weight =
        IntStream.range(0, size)
            .mapToDouble(i -> outcomes.perCopy(outcomes.weight[i], i))
            .toArray();
    Outcomes single =
        new Outcomes(outcomes.response, weight, outcomes.offset, outcomes.second)
            .withEntry(outcomes.entry)
            .withBaselines(outcomes.baselines)
            .withVisits(outcomes.visits);
    return new Block(size, denseColumns, dense, coded, single, strata);
  }

  /** Returns some rows, without strata or baselines, as a block that shares their dense rows. */
  public Block select(int[] rows) {
    return Selection.of(this, rows);
  }

  /** Returns the same as a block that shares no values. */
  public Block copyOf(int[] rows) {
    Block copy = select(rows);
    Arrays.setAll(copy.dense, i -> copy.dense[i].clone());
    return copy;
  }

  /** Returns the rows in [first, last) as a block that shares their dense rows. */
  public Block slice(int first, int last) {
    if (first == 0 && last == size) {
      return this;
    }
    UnaryOperator<double[]> cut =
        values -> values == null ? null : Arrays.copyOfRange(values, first, last);
    UnaryOperator<Labels> cutLabels =
        labels ->
            labels == null
                ? null
                : new Labels(labels.names, Arrays.copyOfRange(labels.codes, first, last));
    List<CodedTerm> terms =
        coded.stream()
            .map(
                term ->
                    new CodedTerm(
                        term.columns,
                        Arrays.copyOfRange(term.codes, first, last),
                        cut.apply(term.values)))
            .collect(Collectors.toList());
    Outcomes part =
        outcomes
            .map(cut)
            .withBaselines(cutLabels.apply(outcomes.baselines))
            .withVisits(
                outcomes.visits == null
                    ? null
                    : new Visits(
                        cutLabels.apply(outcomes.visits.subjects),
                        cut.apply(outcomes.visits.times)));
    return new Block(
        last - first,
        denseColumns,
        Arrays.copyOfRange(dense, first, last),
        terms,
        part,
        cutLabels.apply(strata));
  }

  /**
   * Returns how many rows to take at once in a pass that fits no block: few enough to stay in the
   * processor's cache, but enough to outweigh the cost of one more summary of this many columns.
   */
  public static int rowsForEvaluation(int columns) {
    return Math.max(4096, columns * columns / 32);
  }
}
