package org.modac.solver.internal.repeated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Visits;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.RowPanel;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * A pass of quadratic inference functions. With a = √w and ρ the Pearson residuals, a subject's
 * extended score is X'a·ρ followed by X'a·Mρ, where M joins all of its rows (exchangeable) or
 * adjacent visits (AR(1)). The first half and its derivative form an ordinary summary; the rest
 * goes into its extras, over the columns of the whole fit.
 */
final class QifPlan extends SubjectPlan {
  private static final long serialVersionUID = 1L;

  /** The step of the central differences that give da/dη and dρ/dη for any family. */
  private static final double STEP = 1e-5;

  private final Structure structure;
  private final List<Column> columns;

  /** The vector C⁻¹g that is expected at the point; by stratum, or only under the pooled key. */
  private final Map<String, double[]> multipliers;

  QifPlan(
      Marginal model,
      Schedule schedule,
      Map<String, Point> points,
      List<Column> columns,
      Map<String, double[]> multipliers) {
    super(model.base, schedule, points);
    structure = model.structure;
    this.columns = new ArrayList<>(columns);
    this.multipliers = new HashMap<>(multipliers);
  }

  @Override
  Summary summarise(String stratum, BlockMatrix matrix, WorkingRows rows) {
    Sums sums =
        new Sums(
            matrix, rows, multipliers.getOrDefault(stratum, multipliers.get(Summaries.POOLED)));
    Visits visits = matrix.outcomes().visits;
    int subjects = 0;
    for (int first = 0; first < rows.size; first = visits.endOf(first, rows.size)) {
      sums.addSubject(first, schedule.visitsOf(visits, first, visits.endOf(first, rows.size)));
      subjects++;
    }
    Summary summary =
        new Summary(matrix.columns(), matrix.origins(), matrix.gram(rows.weight), null);
    summary.set(Margin.SCORE, matrix.transposeTimes(rows.score));
    summary.set(Total.SUBJECTS, subjects);
    ExtendedScore.record(summary, sums.score, sums.derivative, sums.outer.total(), sums.gradient);
    return summary;
  }

  /** Returns M times a subject's rows. */
  private double[][] timesBasisMatrix(double[][] rows, int[] visits) {
    int width = rows[0].length;
    double[][] joined = new double[rows.length][];
    double[] total = new double[width];
    for (int i = 0; i < rows.length; i++) {
      joined[i] = structure == Structure.AR1 ? new double[width] : total;
      if (structure == Structure.EXCHANGEABLE) {
        Vectors.add(total, 1, rows[i], width);
      }
      if (structure == Structure.AR1 && i > 0 && visits[i] - visits[i - 1] == 1) {
        Vectors.add(joined[i], 1, rows[i - 1], width);
        Vectors.add(joined[i - 1], 1, rows[i], width);
      }
    }
    return joined;
  }

  private final class Sums {
    final int width = columns.size();
    final double[] score = new double[width];
    final double[][] derivative = Symmetric.zero(width);
    final RowPanel outer = new RowPanel(2 * width);

    /** −½ ∂Q/∂β at the given multiplier λ: Σ (1 − λ'g)·(−∂g/∂β)'λ over subjects. */
    final double[] gradient = new double[width];

    private final BlockMatrix matrix;
    private final WorkingRows rows;
    private final WorkingRows above;
    private final WorkingRows below;
    private final int[] places;
    private final double[] first;
    private final double[] second;

    private final double difference;

    Sums(BlockMatrix matrix, WorkingRows rows, double[] multiplier) {
      this.matrix = matrix;
      this.rows = rows;
      places = matrix.columns().stream().mapToInt(columns::indexOf).toArray();
      first = multiplier == null ? new double[width] : Arrays.copyOf(multiplier, width);
      second =
          multiplier == null ? new double[width] : Arrays.copyOfRange(multiplier, width, 2 * width);
      difference = STEP * RangeSums.in(family.pointSums(matrix.outcomes(), rows)).unit();
      above = moved(difference);
      below = moved(-difference);
    }

    private WorkingRows moved(double step) {
      WorkingRows moved = new WorkingRows(rows.size);
      Arrays.setAll(moved.predictor, i -> rows.predictor[i] + step);
      family.evaluate(matrix.outcomes().response, matrix.outcomes().weight, moved);
      return moved;
    }

    private double residual(WorkingRows at, int row) {
      return at.weight[row] > 0 ? at.score[row] / Math.sqrt(at.weight[row]) : 0;
    }

    void addSubject(int start, int[] visits) {
      // Each row is a·x followed by ρ.
      double[][] scaled = new double[visits.length][width + 1];
      double[] local = new double[places.length];
      for (int i = 0; i < visits.length; i++) {
        Arrays.fill(local, 0);
        matrix.addRow(local, Math.sqrt(rows.weight[start + i]), start + i);
        for (int j = 0; j < places.length; j++) {
          scaled[i][places[j]] = local[j];
        }
        scaled[i][width] = residual(rows, start + i);
      }
      double[][] joined = timesBasisMatrix(scaled, visits);
      double[] own = new double[width];
      double[] shared = new double[width];
      for (int i = 0; i < visits.length; i++) {
        Vectors.add(own, scaled[i][width], scaled[i], width);
        Vectors.add(shared, joined[i][width], scaled[i], width);
        for (int j = 0; j < width; j++) {
          Vectors.add(derivative[j], scaled[i][j], joined[i], j + 1);
        }
      }
      Vectors.add(score, 1, shared, width);
      int slot = outer.claim(1);
      System.arraycopy(own, 0, outer.rows[slot], 0, width);
      System.arraycopy(shared, 0, outer.rows[slot], width, width);
      addGradient(start, scaled, joined, 1 - Vectors.dot(first, own) - Vectors.dot(second, shared));
    }

    private void addGradient(int start, double[][] scaled, double[][] joined, double factor) {
      for (int i = 0; i < scaled.length; i++) {
        int row = start + i;
        double root = Math.sqrt(rows.weight[row]);
        boolean constant = family.isLinear() || root == 0;
        double rootSlope =
            constant
                ? 0
                : (Math.sqrt(above.weight[row]) - Math.sqrt(below.weight[row]))
                    / (2 * difference * root * root);
        double residualSlope =
            constant ? -1 : (residual(above, row) - residual(below, row)) / (2 * difference * root);
        double alongFirst = Vectors.dot(first, scaled[i]);
        double derivativeInEta =
            residualSlope * (alongFirst + Vectors.dot(second, joined[i]))
                + rootSlope
                    * (scaled[i][width] * alongFirst
                        + joined[i][width] * Vectors.dot(second, scaled[i]));
        Vectors.add(gradient, -factor * derivativeInEta, scaled[i], width);
      }
    }
  }
}
