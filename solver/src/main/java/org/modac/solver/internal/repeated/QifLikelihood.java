package org.modac.solver.internal.repeated;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
final class QifLikelihood extends SubjectLikelihood {
  /** Each stratum's sums grow with the square of this. */
  private static final int MAX_COLUMNS = 500;

  private final List<Column> columns;
  private final Map<String, QifConvergence> monitors = new HashMap<>();
  private Map<String, ExtendedScore> previous = Map.of();
  private boolean exactGradient;

  QifLikelihood(Marginal model, Schedule schedule, List<Column> columns, Passes subjects) {
    super(model, schedule, subjects);
    if (columns.size() > MAX_COLUMNS) {
      throw RepeatedCondition.QIF_TOO_WIDE.refusal(MAX_COLUMNS);
    }
    this.columns = List.copyOf(columns);
  }

  @Override
  Summary run(Map<String, Point> points) {
    Map<String, double[]> multipliers = new HashMap<>();
    exactGradient = previous.keySet().equals(points.keySet());
    if (exactGradient) {
      points.forEach(
          (key, point) -> {
            QifConvergence monitor =
                monitors.computeIfAbsent(
                    key, unseen -> new QifConvergence(previous.get(key).subjectsPerEquation()));
            monitor.record(previous.get(key).distanceTo(point));
            if (!monitor.isAbandoned()) {
              multipliers.put(key, previous.get(key).multiplierAt(point));
            }
          });
    } else {
      monitors.clear();
    }
    Summaries parts = subjects.run(new QifPlan(model, schedule, points, columns, multipliers));
    latest = parts.strata();
    Summary total = parts.total();
    double dispersion = total.get(Total.PEARSON) / total.get(Total.ROWS);
    // Perfect correlation would multiply the variance of the score by the rows per subject.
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
              summary.extras().put(QifConvergence.ABANDONED, new double[0]);
            }
          }
        });
    return total;
  }

  @Override
  public double pendingMove(double lastStep) {
    return exactGradient ? 0 : 1;
  }

  /**
   * Returns none: FLAPO (Wang, Wang and Song 2016) penalises the quadratic expansion about the
   * unpenalised estimate, and needs no further pass.
   */
  @Override
  public Optional<Likelihood> forFusion() {
    return Optional.empty();
  }

  /**
   * Returns the first of the extended score's equations, those of working independence. A stratum
   * with an empty cell has no usable weight matrix for the rest.
   */
  @Override
  public Likelihood forScoreTest() {
    return new GeeLikelihood(model, schedule, subjects).forScoreTest();
  }
}
