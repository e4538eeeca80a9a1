package org.modac.solver.internal.pass;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/** A refinement pass in which each stratum is summarised at its own point. */
public final class StrataPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final BlockSummary.Covariance covariance;
  private final Map<String, Point> points;

  /**
   * Creates the plan from points that share their origins. A stratum without one is passed over.
   */
  public StrataPlan(Family family, BlockSummary.Covariance covariance, Map<String, Point> points) {
    this.family = family;
    this.covariance = covariance;
    this.points = new HashMap<>(points);
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    Map<String, Double> origins = points.values().iterator().next().origins();
    return block ->
        StrataSplitter.forEach(
            BlockMatrix.of(block, origins),
            block.strata,
            (label, rows) -> {
              if (points.containsKey(label)) {
                sink.accept(
                    label,
                    BlockSummary.at(
                        rows, family, points.get(label).over(rows.columns()), covariance));
              }
            });
  }

  @Override
  public Optional<Question> question() {
    return Optional.of(Question.of(Question.Scope.STRATA, points, family));
  }
}
