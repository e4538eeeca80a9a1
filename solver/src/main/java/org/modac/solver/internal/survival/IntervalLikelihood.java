package org.modac.solver.internal.survival;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.SortedOnce;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** The partial likelihood with late entry or {@code strata()}, and the score residuals of any. */
final class IntervalLikelihood implements Likelihood {
  /** Bounds the files, each of which starts from a few vectors of sums. */
  private static final int MAX_FILES = 4096;

  private final Columns columns;
  private final TimeHistogram histogram;
  private final Passes sorted;

  /** Whether some baseline may lie in several files. The first pass settles it. */
  private boolean spansFiles;

  private SortedMap<String, Summary> latest = Collections.emptySortedMap();

  /**
   * Creates the likelihood.
   *
   * @param hasLevels whether the formula has {@code strata()}
   * @param robust whether {@link #meats} will be asked for
   */
  IntervalLikelihood(
      RowCodec codec,
      Columns columns,
      TimeHistogram histogram,
      boolean hasLevels,
      boolean robust,
      Passes passes) {
    this.columns = columns;
    this.histogram = histogram;
    spansFiles = !hasLevels;
    sorted = new SortedOnce(passes, new IntervalSort(codec, histogram, robust, MAX_FILES));
  }

  @Override
  public Summary pooled(Point point) {
    return run(Map.of(Summaries.POOLED, point)).total();
  }

  @Override
  public SortedMap<String, Summary> strata(Map<String, Point> points) {
    return run(points).strata();
  }

  private Summaries run(Map<String, Point> points) {
    LinearPredictors predictors = predictorsAt(points);
    Summaries parts = sorted.run(new IntervalPlan(predictors, inheritance(predictors)));
    latest = parts.strata();
    return parts;
  }

  /** Returns summaries that hold only each stratum's meat, and its number of clusters. */
  Summaries meats(Map<String, Point> points, boolean isClustered) {
    LinearPredictors predictors = predictorsAt(points);
    return new ResidualSort(predictors, inheritance(predictors), isClustered).meats(sorted);
  }

  private LinearPredictors predictorsAt(Map<String, Point> points) {
    return new LinearPredictors(columns, histogram, Cox.Baseline.STRATIFIED, points);
  }

  private Inheritance inheritance(LinearPredictors predictors) {
    Inheritance found = spansFiles ? Inheritance.find(predictors, sorted) : Inheritance.NONE;
    spansFiles = !found.isEmpty();
    return found;
  }

  @Override
  public Map<String, Summary> startingStrata(Map<String, Summary> ofFirstPass) {
    return latest.isEmpty() ? ofFirstPass : latest;
  }
}
