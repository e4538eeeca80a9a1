package org.modac.solver.internal.repeated;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * QIF passes. Each stratum has its own weight matrix; the pooled model has one for all subjects.
 */
final class QifLikelihood implements Likelihood {
  /** Each stratum's sums grow with the square of this. */
  private static final int MAX_COLUMNS = 500;

  private final Marginal model;
  private final Schedule schedule;
  private final List<Column> columns;
  private final Passes subjects;
  private final Map<String, Descent> descents = new HashMap<>();
  private Map<String, ExtendedScore> previous = Map.of();
  private SortedMap<String, Summary> latest;
  private boolean exactGradient;

  QifLikelihood(Marginal model, Schedule schedule, List<Column> columns, Passes subjects) {
    if (columns.size() > MAX_COLUMNS) {
      throw RepeatedCondition.QIF_TOO_WIDE.refusal(MAX_COLUMNS);
    }
    this.model = model;
    this.schedule = schedule;
    this.columns = List.copyOf(columns);
    this.subjects = subjects;
  }

  @Override
  public Summary pooled(Point point) {
    return run(Map.of(Summaries.POOLED, point));
  }

  @Override
  public SortedMap<String, Summary> strata(Map<String, Point> points) {
    run(points);
    return latest;
  }

  private Summary run(Map<String, Point> points) {
    Map<String, double[]> multipliers = new HashMap<>();
    exactGradient = previous.keySet().equals(points.keySet());
    if (exactGradient) {
      points.forEach(
          (key, point) -> {
            Descent descent =
                descents.computeIfAbsent(
                    key, unseen -> new Descent(previous.get(key).subjectsPerEquation()));
            descent.record(previous.get(key).distanceTo(point));
            if (!descent.isAbandoned()) {
              multipliers.put(key, previous.get(key).multiplierAt(point));
            }
          });
    } else {
      descents.clear();
    }
    Summaries parts = subjects.run(new QifPlan(model, schedule, points, columns, multipliers));
    latest = parts.strata();
    Summary total = parts.total();
    double dispersion = total.get(Total.PEARSON) / total.get(Total.ROWS);
    // At worst a subject's rows are as good as one.
    double inflation = dispersion * total.get(Total.ROWS) / total.units();
    Map<String, Summary> all = new HashMap<>(latest);
    all.put(Summaries.POOLED, total);
    previous = new HashMap<>();
    all.forEach(
        (key, summary) -> {
          ExtendedScore extended = new ExtendedScore(summary, columns);
          extended.expand(dispersion, multipliers.get(key), inflation);
          if (points.containsKey(key)) {
            previous.put(key, extended);
            if (exactGradient
                && !multipliers.containsKey(key)
                && !summary.extras().containsKey(ExtendedScore.TOO_FEW)) {
              summary.extras().put(Descent.ABANDONED, new double[0]);
            }
          }
        });
    return total;
  }

  @Override
  public double pendingMove(double lastStep) {
    return exactGradient ? 0 : 1;
  }

  @Override
  public Map<String, Summary> startingStrata(Map<String, Summary> ofFirstPass) {
    return latest;
  }

  /** FLAPO penalises the expansion about the unpenalised estimate, and takes no other. */
  @Override
  public Optional<Likelihood> forFusion() {
    return Optional.empty();
  }
}
