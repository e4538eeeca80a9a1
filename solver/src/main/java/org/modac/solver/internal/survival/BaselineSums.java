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
 * The log partial likelihood of one baseline hazard (Cox 1972), with its score and information,
 * summed over rows in falling time.
 *
 * <p>Let H be the cumulative baseline hazard at a row's time, and e = w·exp(η)·H its expected
 * events. The score is Σ (w·status − e)·x. The information is Σ e·xx' − Σ w·mm', where the second
 * sum is over events and m is the mean of x in the event's risk set. H depends on events that are
 * read after the row, so each batch adds its increment of H times the moments of all rows read
 * before it.
 */
final class BaselineSums {
  private final Columns columns;
  private final List<Point> points;
  private final RiskSet fitted;
  private final RiskSet nullModel;
  private final RiskMoments alreadyRead;

  /** The events at the last time read, to which the next batch may add ties. */
  private final RiskMoments tied;

  private final Moments[] expected;
  private final Summary[] strata;
  private final boolean isContinued;

  /** Takes a point for each stratum of the baseline, and takes over the totals of earlier files. */
  BaselineSums(Columns columns, List<Point> points, RiskTotals totals) {
    this.columns = columns;
    this.points = points;
    alreadyRead = totals.rows;
    isContinued = Double.isFinite(totals.logExposure);
    fitted = new RiskSet(alreadyRead.scale, alreadyRead.total(), alreadyRead.first());
    nullModel = RiskSet.after(totals.logExposure);
    tied = new RiskMoments(points.size(), columns);
    expected = new Moments[points.size()];
    strata = new Summary[points.size()];
    for (int stratum = 0; stratum < strata.length; stratum++) {
      expected[stratum] = new Moments(columns.size());
      strata[stratum] =
          new Summary(columns.list, points.get(stratum).origins(), expected[stratum].second, null);
      strata[stratum].setResponseSums(new double[Cox.SUMS]);
    }
  }

  void add(SortedBatch batch, RiskSet.End end) {
    RiskSet.Hazards sweep = fitted.sweep(batch, batch.predictor, end);
    nullModel.sweep(batch, batch.outcomes.offset, end);
    boolean anyTied = tied.total() > 0;
    for (int stratum = 0; stratum < strata.length; stratum++) {
      expected[stratum].add(sweep.ofEarlier(alreadyRead.scale), alreadyRead.strata[stratum]);
      if (anyTied) {
        expected[stratum].add(sweep.ofTied(tied.scale), tied.strata[stratum]);
      }
    }
    for (SortedBatch.Part part : batch.parts) {
      expected[part.stratum].add(part.matrix, part.pick(sweep.expected), columns);
      describe(strata[part.stratum], part.matrix, columns);
    }
    if (end == RiskSet.End.OPEN) {
      if (sweep.openFrom >= 0) {
        alreadyRead.add(tied);
        tied.multiply(0);
      }
      IntPredicate mayTie = i -> i >= sweep.openFrom && batch.isEvent(i);
      alreadyRead.add(batch, mayTie.negate());
      tied.add(batch, mayTie);
    }
  }

  /** Adds the counts and moments of rows, and the observed part of their score. */
  static void describe(Summary summary, BlockMatrix matrix, Columns columns) {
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
   * Returns each stratum's summary, after the last batch. It has the information for the stratum's
   * own coefficients, and an equal share of the deviance.
   */
  List<Summary> summaries() {
    double[][] meanSquares = fitted.meanSquares();

    for (int stratum = 0; stratum < strata.length; stratum++) {
      Summary summary = strata[stratum];
      summary.set(Margin.POINT, points.get(stratum).over(columns.list));
      complete(summary, expected[stratum], meanSquares, stratum * columns.size());
      setDeviances(
          summary, fitted.deviance() / strata.length, nullModel.deviance() / strata.length);
    }
    strata[0].responseSums()[Cox.BASELINES] = isContinued ? 0 : 1;
    if (strata.length == 1) {
      dropConstant(strata[0]);
    }
    return List.of(strata);
  }

  /**
   * Takes the expected part from the score, and Σ w·mm' from the information.
   *
   * @param expected the moments whose Σ e·xx' is the summary's information so far
   * @param from where the summary's columns begin in {@code meanSquares}
   */
  static void complete(Summary summary, Moments expected, double[][] meanSquares, int from) {
    double[][] information = summary.information();
    summary.set(Margin.EXPECTED_SUM, expected.first());
    summary.set(Margin.EXPECTED_SQUARES, Symmetric.diagonal(information));
    summary.set(Margin.FOURTH_POWERS, expected.fourth);
    Vectors.add(summary.get(Margin.SCORE), -1, expected.first(), information.length);
    for (int i = 0; i < information.length; i++) {
      for (int j = 0; j <= i; j++) {
        information[i][j] -= meanSquares[from + i][from + j];
      }
    }
    summary.set(Total.ROWS, summary.get(Margin.ROWS)[0]);
    summary.set(Total.BLOCKS, 1);
  }

  static void setDeviances(Summary summary, double deviance, double nullDeviance) {
    summary.set(Total.DEVIANCE, deviance);
    summary.set(Total.EVALUATED_DEVIANCE, deviance);
    summary.responseSums()[Cox.NULL_DEVIANCE] = nullDeviance;
  }

  /** The baseline absorbs the constant, so anything in its row is rounding. */
  static void dropConstant(Summary summary) {
    Arrays.stream(summary.information()).forEach(row -> row[0] = 0);
    summary.get(Margin.SCORE)[0] = 0;
  }

  /** Returns Σ w·mm', whose blocks off the diagonal are minus the information between strata. */
  double[][] meanSquares() {
    return fitted.meanSquares();
  }
}
