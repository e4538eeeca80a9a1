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

/** Consecutive rows of one baseline hazard, in falling time, with their linear predictors. */
final class Stretch {
  /** The rows of one of the strata that share the baseline. */
  static final class Part {
    final int member;
    final BlockMatrix matrix;

    /** The rows' indices in the stretch. */
    final int[] rows;

    private Part(int member, BlockMatrix matrix, int[] rows) {
      this.member = member;
      this.matrix = matrix;
      this.rows = rows;
    }

    double[] pick(double[] overStretch) {
      return Arrays.stream(rows).mapToDouble(i -> overStretch[i]).toArray();
    }
  }

  final int size;
  final Outcomes outcomes;
  final double[] predictor;
  final List<Part> parts = new ArrayList<>();
  private final BlockMatrix matrix;
  private final int[] members;
  private final int[] places;
  private final int width;
  private final double[] scratch;

  /**
   * Evaluates rows.
   *
   * @param members per row, the index of its point
   */
  Stretch(BlockMatrix matrix, int[] members, List<Point> points, Columns columns) {
    this.matrix = matrix;
    this.members = members;
    size = matrix.size();
    outcomes = matrix.outcomes();
    predictor = new double[size];
    places = columns.placesOf(matrix);
    width = columns.size();
    scratch = new double[places.length];
    int[][] byMember = StrataSplitter.rowsByCode(members, size, points.size());
    for (int member = 0; member < byMember.length; member++) {
      int[] rows = byMember[member];
      if (rows != null) {
        BlockMatrix own = rows.length == size ? matrix : matrix.select(rows);
        double[] values = new double[rows.length];
        own.predict(points.get(member).over(own.columns()), values);
        for (int i = 0; i < rows.length; i++) {
          predictor[rows[i]] = values[i];
        }
        parts.add(new Part(member, own, rows));
      }
    }
  }

  /** Returns a stretch of no rows. */
  static Stretch empty(Columns columns) {
    double[] none = new double[0];
    Block block =
        new Block(
            0,
            List.of(Column.CONSTANT),
            new double[0][],
            List.of(),
            new Outcomes(none, none, none, none),
            null);
    return new Stretch(BlockMatrix.of(block, Map.of()), new int[0], List.of(), columns);
  }

  /** Returns rows that all have one point. */
  static Stretch at(BlockMatrix matrix, Point point, Columns columns) {
    return new Stretch(matrix, new int[matrix.size()], List.of(point), columns);
  }

  boolean isEvent(int row) {
    return outcomes.response[row] != 0;
  }

  /** Adds a multiple of a row to a vector that has every column for each member in turn. */
  void addRow(double[] target, double factor, int row) {
    matrix.addRow(scratch, factor, row);
    int start = members[row] * width;
    for (int j = 0; j < scratch.length; j++) {
      target[start + places[j]] += scratch[j];
      scratch[j] = 0;
    }
  }
}
