package org.modac.solver.internal.survival;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The partial likelihood of one baseline hazard, summed over stretches of its rows.
 *
 * <p>With e = w·exp(η)·H the events expected of a row, the score is Σ (w·status − e)·x, and the
 * information is Σ e·xx' less the squares of the risk sets' means. A row's cumulative hazard H is
 * not known when it goes by, so each later stretch adds its hazard times the moments of the rows
 * before it.
 */
final class BaselineSums {
  private final Columns columns;
  private final List<Point> points;
  private final RiskSet fitted;
  private final RiskSet empty;
  private final AtRisk earlier;

  /** The events of the time that is still open. */
  private final AtRisk tied;

  private final Moments[] expected;
  private final Summary[] members;
  private final boolean isContinued;

  /** Starts with one point for each stratum that shares the baseline, and takes the carry over. */
  BaselineSums(Columns columns, List<Point> points, Carry carry) {
    this.columns = columns;
    this.points = points;
    earlier = carry.rows;
    isContinued = Double.isFinite(carry.logExposure);
    fitted = new RiskSet(earlier.scale, earlier.total(), earlier.first());
    empty = RiskSet.after(carry.logExposure);
    tied = new AtRisk(points.size(), columns);
    expected = new Moments[points.size()];
    members = new Summary[points.size()];
    for (int member = 0; member < members.length; member++) {
      expected[member] = new Moments(columns.size());
      members[member] =
          new Summary(columns.list, points.get(member).origins(), expected[member].second, null);
      members[member].setResponseSums(new double[Cox.SUMS]);
    }
  }

  void add(Stretch stretch, RiskSet.End end) {
    RiskSet.Sweep sweep = fitted.sweep(stretch, stretch.predictor, end);
    empty.sweep(stretch, stretch.outcomes.offset, end);
    boolean anyTied = tied.total() > 0;
    for (int member = 0; member < members.length; member++) {
      expected[member].add(sweep.ofEarlier(earlier.scale), earlier.members[member]);
      if (anyTied) {
        expected[member].add(sweep.ofTied(tied.scale), tied.members[member]);
      }
    }
    for (Stretch.Part part : stretch.parts) {
      expected[part.member].add(part.matrix, part.pick(sweep.expected), columns);
      describe(members[part.member], part.matrix);
    }
    if (end == RiskSet.End.OPEN) {
      if (sweep.openFrom >= 0) {
        earlier.add(tied);
        tied.multiply(0);
      }
      IntPredicate waits = i -> i >= sweep.openFrom && stretch.isEvent(i);
      earlier.add(stretch, waits.negate());
      tied.add(stretch, waits);
    }
  }

  private void describe(Summary summary, BlockMatrix matrix) {
    int[] places = columns.placesOf(matrix);
    Outcomes outcomes = matrix.outcomes();
    double[] observed = new double[matrix.size()];
    Arrays.setAll(observed, i -> outcomes.weight[i] * outcomes.response[i]);
    double[][] moments = matrix.moments(outcomes.weight, outcomes.weight);
    Columns.scatter(summary.get(Margin.SCORE), places, matrix.transposeTimes(observed));
    Columns.scatter(summary.get(Margin.SUM), places, moments[0]);
    Columns.scatter(summary.get(Margin.SQUARES), places, moments[1]);
    Columns.scatter(summary.get(Margin.ROWS), places, matrix.rowCounts());
    Vectors.add(summary.responseSums(), 1, Cox.countEvents(outcomes, matrix.size()), Cox.SUMS);
  }

  /**
   * Returns each member's summary, once a stretch has closed the sums. Its information is that for
   * the member's own coefficients, and its deviance an equal share of the whole.
   */
  List<Summary> summaries() {
    double[][] meanSquares = fitted.meanSquares();
    int width = columns.size();
    for (int member = 0; member < members.length; member++) {
      Summary summary = members[member];
      double[][] information = summary.information();
      summary.set(Margin.POINT, points.get(member).over(columns.list));
      summary.set(Margin.EXPECTED_SUM, expected[member].first());
      summary.set(Margin.EXPECTED_SQUARES, Symmetric.diagonal(information));
      summary.set(Margin.FOURTH_POWERS, expected[member].fourth);
      Vectors.add(summary.get(Margin.SCORE), -1, summary.get(Margin.EXPECTED_SUM), width);
      for (int i = 0; i < width; i++) {
        for (int j = 0; j <= i; j++) {
          information[i][j] -= meanSquares[member * width + i][member * width + j];
        }
      }
      summary.set(Total.ROWS, summary.get(Margin.ROWS)[0]);
      summary.set(Total.BLOCKS, 1);
      summary.set(Total.DEVIANCE, fitted.deviance() / members.length);
      summary.set(Total.EVALUATED_DEVIANCE, summary.get(Total.DEVIANCE));
      summary.responseSums()[Cox.NULL_DEVIANCE] = empty.deviance() / members.length;
    }
    members[0].responseSums()[Cox.BASELINES] = isContinued ? 0 : 1;
    if (members.length == 1) {
      // The baseline absorbs the constant, so anything in its row is rounding.
      Arrays.stream(members[0].information()).forEach(row -> row[0] = 0);
      members[0].get(Margin.SCORE)[0] = 0;
    }
    return List.of(members);
  }

  /** Returns the matrix whose blocks off the diagonal are minus the information between members. */
  double[][] meanSquares() {
    return fitted.meanSquares();
  }
}
