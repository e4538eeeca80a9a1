package org.modac.solver.internal.renewal;

import java.util.List;
import java.util.stream.Collectors;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Operations on the summary of a fit whose estimate was infinite in some columns. */
final class SeparatedRows {
  /** Rows that a fit predicts perfectly have less than this share of their prior weight. */
  private static final double NO_WEIGHT = 1e-6;

  /** In an exponential tail, the score and the information agree within this share. */
  private static final double TAIL = 0.01;

  /** Rows with no event are restored at this many expected events, as a weak ridge would. */
  private static final double EXPECTED_EVENTS = 0.3;

  /** But at no higher a mean than this, up to which the tail is nearly exponential. */
  private static final double HIGHEST_MEAN = 0.05;

  private SeparatedRows() {}

  /**
   * Tells whether a summary has a column that is only ever 0 or 1: a level, or a number like one.
   */
  static boolean marksRows(Summary summary, Column column) {
    return summary.indexOf(column) >= 0
        && (column.isIndicator()
            || (!Shear.of(summary.origins()).quantities().contains(column.quantity())
                && summary.isBinary(column.quantity())));
  }

  /** Measures the quantities that are 0 or 1 from 0, so that their columns are indicators. */
  private static void uncentreMarks(Summary summary) {
    summary.shiftTo(
        summary.columns().stream()
            .filter(column -> !column.isIndicator() && marksRows(summary, column))
            .collect(Collectors.toMap(Column::quantity, column -> 0.0, (a, b) -> a)));
  }

  /**
   * Moves the rows of each level that had a single outcome back to a finite predictor, or all rows
   * if they all had one.
   *
   * <p>Far out under a logit or log link, weights and scores are both ±e^−|η|. Moving the level's
   * coefficient inwards by d multiplies them by e^d. The level's row of the information holds its
   * weighted means, so its part in all other sums is known but for the spread within it.
   *
   * @return whether any rows were moved
   */
  static boolean restore(Summary summary) {
    uncentreMarks(summary);
    boolean moved = false;
    for (int level = 0; level < summary.columns().size(); level++) {
      double weight = summary.get(Margin.SUM)[level];
      double information = summary.information()[level][level];
      double score = summary.get(Margin.SCORE)[level];
      if (marksRows(summary, summary.columns().get(level))
          && information > 0
          && information < NO_WEIGHT * weight
          && Math.abs(Math.abs(score) / information - 1) < TAIL) {
        double wanted = Math.min(EXPECTED_EVENTS, HIGHEST_MEAN * weight);
        raise(summary, level, wanted / information, Math.signum(score));
        moved = true;
      }
    }
    return moved;
  }

  private static void raise(Summary summary, int level, double factor, double outwards) {
    double[][] information = summary.information();
    double[] means = Symmetric.column(information, level);
    double added = (factor - 1) * means[level];
    means = Vectors.times(1 / means[level], means);
    if (summary.columns().get(level).equals(Column.CONSTANT)) {
      Symmetric.add(information, factor - 1, Symmetric.copy(information));
      summary.set(Margin.FOURTH_POWERS, Vectors.times(factor, summary.get(Margin.FOURTH_POWERS)));
    } else {
      Symmetric.addOuter(information, added, means);
      summary.get(Margin.FOURTH_POWERS)[level] += added;
    }
    Vectors.add(summary.get(Margin.SCORE), outwards * added, means, means.length);
    summary.get(Margin.POINT)[level] -= outwards * Math.log(factor);
    summary.set(Total.DEVIANCE, summary.get(Total.DEVIANCE) + 2 * added);
    summary.set(Total.EVALUATED_DEVIANCE, summary.get(Total.EVALUATED_DEVIANCE) + 2 * added);
    summary.set(Total.PEARSON, summary.get(Total.PEARSON) + added);
  }

  /** Returns a quadratic that says nothing about some columns: it is minimised over them. */
  static Summary silentOn(List<Column> columns, Summary summary) {
    Summary free = summary.copy();
    uncentreMarks(free);
    double[] diagonal = Symmetric.diagonal(free.information());
    double[][] information = free.information();
    double[] score = free.get(Margin.SCORE);
    for (Column column : columns) {
      int j = free.indexOf(column);
      if (j >= 0 && information[j][j] > Cholesky.TOLERANCE * diagonal[j]) {
        double[] row = Symmetric.column(information, j);
        Symmetric.addOuter(information, -1 / row[j], row);
        Vectors.add(score, -score[j] / row[j], row, row.length);
      }
    }
    // What rounding leaves of a column would hide that the new rows separate it.
    for (int j = 0; j < score.length; j++) {
      if (information[j][j] <= Cholesky.TOLERANCE * diagonal[j]) {
        score[j] = 0;
        for (int i = 0; i < score.length; i++) {
          information[Math.max(i, j)][Math.min(i, j)] = 0;
        }
      }
    }
    return free;
  }
}
