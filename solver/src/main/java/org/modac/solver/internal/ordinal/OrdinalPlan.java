package org.modac.solver.internal.ordinal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * A pass of an ordered model: at each block's own estimate, at one point, or at one per stratum.
 */
final class OrdinalPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final OrderedFamily family;
  private final BlockSummary.Covariance covariance;
  private final LassoOptions lasso;
  private final Map<String, Point> points;

  /** Creates the plan. With no points, each block is fitted by the lasso. */
  OrdinalPlan(
      OrderedFamily family,
      BlockSummary.Covariance covariance,
      LassoOptions lasso,
      Map<String, Point> points) {
    this.family = family;
    this.covariance = covariance;
    this.lasso = lasso;
    this.points = new HashMap<>(points);
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    Map<String, Double> origins =
        points.isEmpty() ? Map.of() : points.values().iterator().next().origins();
    return block -> {
      BlockMatrix matrix = BlockMatrix.of(block, origins);
      Point own = points.isEmpty() ? family.fit(matrix, lasso) : null;
      BiConsumer<String, BlockMatrix> action =
          (key, rows) -> {
            Point point = points.getOrDefault(key, own);
            if (point != null) {
              sink.accept(key, family.summarise(rows, point, covariance));
            }
          };
      action.accept(Summaries.POOLED, matrix);
      if (!points.containsKey(Summaries.POOLED)) {
        StrataSplitter.forEach(matrix, block.strata, action);
      }
    };
  }
}
