package org.modac.solver.internal.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.summary.Point;

/**
 * A batch of consecutive rows of one baseline hazard, in falling time, with their linear
 * predictors.
 */
final class SortedBatch {
  /** The rows of one of the strata that share the baseline. */
  static final class Part {
    final int stratum;
    final BlockMatrix matrix;

    /** The rows' indices in the batch. */
    final int[] rows;

    private Part(int stratum, BlockMatrix matrix, int[] rows) {
      this.stratum = stratum;
      this.matrix = matrix;
      this.rows = rows;
    }

    /** Returns the values of these rows; the same array if they are the whole batch. */
    double[] pick(double[] overBatch) {
      return rows.length == overBatch.length
          ? overBatch
          : Arrays.stream(rows).mapToDouble(i -> overBatch[i]).toArray();
    }
  }

  final int size;
  final Outcomes outcomes;
  final double[] predictor;
  final List<Part> parts = new ArrayList<>();
  private final BlockMatrix matrix;
  private final int[] strata;
  private final int[] places;
  private final int width;

  /**
   * Evaluates rows.
   *
   * @param strata per row, the index of its point
   */
  SortedBatch(BlockMatrix matrix, int[] strata, List<Point> points, Columns columns) {
    this.matrix = matrix;
    this.strata = strata;
    size = matrix.size();
    outcomes = matrix.outcomes();
    predictor = new double[size];
    places = columns.placesOf(matrix);
    width = columns.size();
    int[][] byStratum = StrataSplitter.rowsByCode(strata, size, points.size());
    for (int stratum = 0; stratum < byStratum.length; stratum++) {
      int[] rows = byStratum[stratum];
      if (rows != null) {
        BlockMatrix own = rows.length == size ? matrix : matrix.select(rows);
        double[] values = own == matrix ? predictor : new double[rows.length];
        own.predict(points.get(stratum).over(own.columns()), values);
        for (int i = 0; own != matrix && i < rows.length; i++) {
          predictor[rows[i]] = values[i];
        }
        parts.add(new Part(stratum, own, rows));
      }
    }
  }

  /** Returns a batch of no rows. */
  static SortedBatch empty(Columns columns) {
    double[] none = new double[0];
    Block block =
        new Block(
            0,
            List.of(Column.CONSTANT),
            new double[0][],
            List.of(),
            new Outcomes(none, none, none, none),
            null);
    return new SortedBatch(BlockMatrix.of(block, Map.of()), new int[0], List.of(), columns);
  }

  /** Returns rows that all have one point. */
  static SortedBatch at(BlockMatrix matrix, Point point, Columns columns) {
    return new SortedBatch(matrix, new int[matrix.size()], List.of(point), columns);
  }

  boolean isEvent(int row) {
    return outcomes.response[row] != 0;
  }

  /** Adds a multiple of a row to a vector that has every column for each stratum in turn. */
  void addRow(double[] target, double factor, int row) {
    matrix.addRow(target, strata[row] * width, places, factor, row);
  }
}
