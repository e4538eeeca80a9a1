package org.modac.solver.internal.pass;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * Summarises every block at one shared point, so the sum is the full data's score and information.
 */
public final class NewtonPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final BlockSummary.Covariance covariance;
  private final Point point;

  public NewtonPlan(Family family, BlockSummary.Covariance covariance, Point point) {
    this.family = family;
    this.covariance = covariance;
    this.point = point;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    return block -> {
      BlockMatrix matrix = BlockMatrix.of(block, point.origins());
      sink.accept(
          Summaries.POOLED,
          BlockSummary.at(matrix, family, point.over(matrix.columns()), covariance));
    };
  }

  @Override
  public Optional<Question> question() {
    return Optional.of(
        Question.of(Question.Scope.ALL_ROWS, Map.of(Summaries.POOLED, point), family));
  }
}
