package org.modac.solver.internal.ordinal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * A pass of the ordinal model: at each block's own estimate, at one point, or at one per stratum.
 */
final class OrdinalPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Ordinal family;
  private final LassoOptions lasso;
  private final Map<String, Point> points;

  /** Creates the plan. With no points, each block is fitted by the lasso. */
  OrdinalPlan(Ordinal family, LassoOptions lasso, Map<String, Point> points) {
    this.family = family;
    this.lasso = lasso;
    this.points = new HashMap<>(points);
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    Map<String, Double> origins =
        points.isEmpty() ? Map.of() : points.values().iterator().next().origins();
    return block -> {
      BlockMatrix matrix = BlockMatrix.of(block, origins);
      Point own = points.isEmpty() ? new CumulativeLogits(family, matrix).fit(lasso) : null;
      BiConsumer<String, BlockMatrix> action =
          (key, rows) -> {
            Point point = points.getOrDefault(key, own);
            if (point != null) {
              sink.accept(key, new CumulativeLogits(family, rows).summarise(point));
            }
          };
      action.accept(Summaries.POOLED, matrix);
      if (!points.containsKey(Summaries.POOLED)) {
        StrataSplitter.forEach(matrix, block.strata, action);
      }
    };
  }
}
