package org.modac.solver.internal.firth;

import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.leverage.AdjustedScorePlan;
import org.modac.solver.internal.leverage.RowVariances;
import org.modac.solver.internal.summary.Point;

/**
 * The term h·μ″/(2μ′) that removes the first-order bias (Kosmidis and Firth 2009), for a row's
 * leverage h = w·x'J⁻¹x. Under a canonical link it is the score of Jeffreys's penalty ½ log |J|.
 *
 * <p>The working weight w is that of the earlier point at which J was taken. With a newer one, h
 * would not be a leverage, and a level without events would circle about its estimate for ever.
 */
final class BiasAdjustment implements AdjustedScorePlan.Adjustment {
  private static final long serialVersionUID = 1L;

  /** A curvature below this share of the row's own weight is left out of the step. */
  private static final double SLIGHT = 0.1;

  /** The step in η of a difference quotient, which only shapes the step. */
  private static final double DIFFERENCE = 1e-4;

  private final Family family;
  private final Link link;
  private final Point earlier;
  private final RowVariances variances;

  BiasAdjustment(Family family, Link link, Point earlier, RowVariances variances) {
    this.family = family;
    this.link = link;
    this.earlier = earlier;
    this.variances = variances;
  }

  @Override
  public void evaluate(BlockMatrix matrix, WorkingRows rows) {
    WorkingRows before = new WorkingRows(rows.size);
    matrix.predict(earlier.over(matrix.columns()), before.predictor);
    family.evaluate(matrix.outcomes().response, matrix.outcomes().weight, before);
    double[] variance = variances.of(matrix);
    for (int i = 0; i < rows.size; i++) {
      // The weight covers all copies of a row. Only the first pass's J can give an h above 1.
      double leverage = Math.min(1, before.weight[i] * variance[i]);
      double eta = rows.predictor[i];
      double bend = bend(eta);
      double curvature = leverage * (bend - bend(eta + DIFFERENCE)) / DIFFERENCE;
      if (leverage > 0 && Double.isFinite(curvature)) {
        rows.score[i] = leverage * bend;
        rows.weight[i] = curvature > SLIGHT * before.weight[i] ? curvature : 0;
      }
    }
  }

  private double bend(double eta) {
    return link.curvature(eta) / (2 * link.slope(eta));
  }
}
