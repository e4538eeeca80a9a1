package org.modac.solver.internal.repeated;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** A pass over sorted subjects, at one point for all or at one per stratum. */
abstract class SubjectPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  final Family family;
  final Schedule schedule;

  /** By stratum, or only the pooled key. */
  private final Map<String, Point> points;

  SubjectPlan(Family family, Schedule schedule, Map<String, Point> points) {
    this.family = family;
    this.schedule = schedule;
    this.points = new HashMap<>(points);
  }

  /** Returns the summary of whole subjects, with its matrices, score and deviance filled in. */
  abstract Summary summarise(String stratum, BlockMatrix matrix, WorkingRows rows);

  /** Emits a summary per stratum, or the pooled one if there are no strata. */
  @Override
  public final Summariser start(BiConsumer<String, Summary> sink) {
    Map<String, Double> origins = points.values().iterator().next().origins();
    BiConsumer<String, BlockMatrix> action =
        (stratum, matrix) -> {
          double[] point =
              points.getOrDefault(stratum, points.get(Summaries.POOLED)).over(matrix.columns());
          WorkingRows rows = new WorkingRows(matrix.size());
          matrix.predict(point, rows.predictor);
          Outcomes outcomes = matrix.outcomes();
          double deviance = family.evaluate(outcomes.response, outcomes.weight, rows);
          Summary summary = summarise(stratum, matrix, rows);
          BlockSummary.describe(summary, matrix, rows.weight);
          summary.set(Margin.POINT, point);
          summary.set(Total.EVALUATED_DEVIANCE, deviance);
          summary.set(Total.PEARSON, rows.pearson());
          summary.setResponseSums(family.responseSums(outcomes, matrix.size()));
          summary.extras().putAll(family.pointSums(outcomes, rows));
          schedule.recordIn(summary);
          sink.accept(stratum, summary);
        };
    return block -> {
      BlockMatrix matrix = BlockMatrix.of(block, origins);
      if (block.strata == null) {
        action.accept(Summaries.POOLED, matrix);
      }
      StrataSplitter.forEach(matrix, block.strata, action);
    };
  }
}
