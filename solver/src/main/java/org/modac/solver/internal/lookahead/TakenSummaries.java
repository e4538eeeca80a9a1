package org.modac.solver.internal.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/** One stratum's latest summaries, each still at the point where its rows were evaluated. */
final class TakenSummaries {
  /** Enough for the estimates and tests that one pass can foresee. */
  static final int MOST_KEPT = 8;

  /** A summary, and the size of the move from its point to another. */
  static final class Nearest {
    final Summary summary;
    final StepSize gap;

    Nearest(Summary summary, StepSize gap) {
      this.summary = summary;
      this.gap = gap;
    }
  }

  private final Family family;

  /** The summary that was taken or used last is last. */
  private final List<Summary> kept = new ArrayList<>();

  private Map<String, Double> origins = Map.of();

  TakenSummaries(Family family) {
    this.family = family;
  }

  /** Keeps a summary. Those with other origins go, since their fourth powers cannot be shifted. */
  void add(Point point, Summary summary) {
    if (!point.origins().equals(origins)) {
      kept.clear();
      origins = point.origins();
    }
    if (kept.size() == MOST_KEPT) {
      kept.remove(0);
    }
    kept.add(summary);
  }

  /** Returns a copy of one of the summaries, which will then be kept longest. */
  Summary use(Summary summary) {
    kept.remove(summary);
    kept.add(summary);
    return summary.copy();
  }

  /** Returns the summary from which the predictor changes least, if there is any. */
  Optional<Nearest> nearest(Point point) {
    if (!point.origins().equals(origins)) {
      return Optional.empty();
    }
    Nearest best = null;
    List<Column> columns = null;
    double[] target = null;
    for (Summary summary : kept) {
      if (!summary.columns().equals(columns)) {
        columns = summary.columns();
        target = point.over(summary.columns());
      }
      StepSize gap = move(summary, summary.get(Margin.POINT), target);
      if (best == null || Double.compare(gap.predictorChange, best.gap.predictorChange) <= 0) {
        best = new Nearest(summary, gap);
      }
    }
    return Optional.ofNullable(best);
  }

  /** Measures the move between two points with the information of a summary near them. */
  StepSize between(Summary summary, Point from, Point to) {
    return move(summary, from.over(summary.columns()), to.over(summary.columns()));
  }

  private StepSize move(Summary summary, double[] from, double[] to) {
    double[] step = Vectors.plus(to, -1, from);
    if (Arrays.equals(from, to)) {
      return new StepSize(0, 0);
    }
    if (summary.workingSquares(0) == 0) {
      // Rows that have lost all working weight say nothing about the size of a move.
      return StepSize.UNKNOWN;
    }
    return StepSize.ofMove(family, summary, step);
  }
}
