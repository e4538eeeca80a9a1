package org.modac.solver.internal.repeated;

import java.util.Arrays;
import java.util.Map;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Visits;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.RowPanel;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * A pass of generalised estimating equations. Each row becomes √w·x followed by its Pearson
 * residual. Once a subject's rows are whitened, their cross-products are D'V⁻¹D, the score D'V⁻¹(y
 * − μ), and the generalised residual sum of squares, which stands in for the deviance.
 */
final class GeePlan extends SubjectPlan {
  private static final long serialVersionUID = 1L;

  private final WorkingCorrelation correlation;

  GeePlan(
      Family family, Schedule schedule, Map<String, Point> points, WorkingCorrelation correlation) {
    super(family, schedule, points);
    this.correlation = correlation;
  }

  @Override
  Summary summarise(String stratum, BlockMatrix matrix, WorkingRows rows) {
    int width = matrix.columns().size();
    Visits visits = matrix.outcomes().visits;
    RowPanel whitened = new RowPanel(width + 1);
    RowPanel scores = new RowPanel(width);
    double[] products = correlation.newSums();
    int subjects = 0;
    int largest = 0;
    int first = 0;
    while (first < rows.size) {
      int end = visits.endOf(first, rows.size);
      int at = whitened.claim(end - first);
      double[] residuals = new double[end - first];
      for (int i = first; i < end; i++) {
        double root = Math.sqrt(rows.weight[i]);
        residuals[i - first] = root > 0 ? rows.score[i] / root : 0;
        matrix.addRow(whitened.rows[at + i - first], root, i);
        whitened.rows[at + i - first][width] = residuals[i - first];
      }
      int[] numbers = schedule.visitsOf(visits, first, end);
      correlation.addProducts(products, residuals, numbers);
      correlation.whiten(whitened.rows, at, numbers);
      int slot = scores.claim(1);
      for (int i = at; i < at + end - first; i++) {
        Vectors.add(scores.rows[slot], whitened.rows[i][width], whitened.rows[i], width);
      }
      subjects++;
      largest = Math.max(largest, end - first);
      first = end;
    }
    double[][] gram = whitened.total();
    Summary summary =
        new Summary(matrix.columns(), matrix.origins(), Arrays.copyOf(gram, width), scores.total());
    summary.set(Margin.SCORE, Arrays.copyOf(gram[width], width));
    summary.set(Total.DEVIANCE, gram[width][width]);
    summary.set(Total.SUBJECTS, subjects);
    correlation.record(products, largest, summary);
    return summary;
  }
}
