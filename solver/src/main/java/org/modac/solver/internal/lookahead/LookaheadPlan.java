package org.modac.solver.internal.lookahead;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.PassEstimate;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/**
 * A pass that summarises each stratum at any number of points, brings the rows of some, and may
 * make a pooled step as well. It computes nothing for the rows of other strata.
 */
final class LookaheadPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final BlockSummary.Covariance covariance;
  private final Map<String, List<Point>> points;
  private final HeldRows.Order order;
  private final PassPlan pooled;

  /**
   * Creates the plan.
   *
   * @param points by stratum, at least one each, and all with the same origins
   * @param pooled a plan that emits only under the pooled key, or null
   */
  LookaheadPlan(
      Family family,
      BlockSummary.Covariance covariance,
      Map<String, List<Point>> points,
      HeldRows.Order order,
      PassPlan pooled) {
    this.family = family;
    this.covariance = covariance;
    this.points = points;
    this.order = order;
    this.pooled = pooled;
  }

  /** Returns the key of a stratum's summary at the point with an index. */
  static String keyOf(String label, int index) {
    return index + ":" + label;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    Summariser all = pooled == null ? block -> {} : pooled.start(sink);
    return new Summariser() {
      @Override
      public void accept(Block block) {
        List<String> labels = block.strata.names;
        int[][] rows = StrataSplitter.rowsByCode(block.strata.codes, block.size, labels.size());
        for (int code = 0; code < rows.length; code++) {
          if (rows[code] != null) {
            summarise(labels.get(code), block, rows[code], sink);
          }
        }
        all.accept(block);
      }

      @Override
      public void finish() {
        all.finish();
      }
    };
  }

  private void summarise(String label, Block block, int[] rows, BiConsumer<String, Summary> sink) {
    if (order.includes(label)) {
      sink.accept(HeldRows.Order.keyOf(label), order.wrap(block.select(rows)));
    }
    List<Point> wanted = points.get(label);
    if (wanted != null) {
      // A matrix centres its rows in place, and the pooled step has other origins.
      Block own = pooled == null ? block.select(rows) : block.copyOf(rows);
      BlockMatrix matrix = BlockMatrix.of(own, wanted.get(0).origins());
      for (int index = 0; index < wanted.size(); index++) {
        double[] coefficients = wanted.get(index).over(matrix.columns());
        sink.accept(keyOf(label, index), BlockSummary.at(matrix, family, coefficients, covariance));
      }
    }
  }

  @Override
  public Optional<PassEstimate> solve(Design design, Summary sum) {
    return pooled == null ? Optional.empty() : pooled.solve(design, sum);
  }
}
