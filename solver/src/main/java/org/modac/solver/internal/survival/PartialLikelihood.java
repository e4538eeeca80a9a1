package org.modac.solver.internal.survival;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.pass.CrossInformation;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.SortedOnce;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * The partial likelihood over risk sets that only grow as time falls, from a copy of the rows
 * sorted by time.
 */
final class PartialLikelihood implements Likelihood {
  /** The most strata times columns under a common baseline. Each event costs the square of it. */
  private static final int MAX_COUPLED = 2000;

  /** Each sorted file starts from a matrix of totals; this bounds their entries, at 80 MB. */
  private static final double MAX_TOTALS_ENTRIES = 1e7;

  private static final int MAX_FILES = 4096;

  private final Cox.Baseline baseline;
  private final Columns columns;
  private final TimeHistogram histogram;
  private final Passes sorted;

  /** Whether some baseline may lie in several files. The first pass settles it. */
  private boolean spansFiles = true;

  private SortedMap<String, Summary> latest = Collections.emptySortedMap();
  private CrossInformation between;

  PartialLikelihood(
      Cox.Baseline baseline,
      RowCodec codec,
      Columns columns,
      TimeHistogram histogram,
      Passes passes) {
    this.baseline = baseline;
    this.columns = columns;
    this.histogram = histogram;
    int strata = baseline == Cox.Baseline.COMMON ? histogram.labels.size() : 1;
    if (strata > 1 && (long) strata * columns.size() > MAX_COUPLED) {
      throw CoxCondition.COMMON_BASELINE_TOO_LARGE.refusal(MAX_COUPLED, strata, columns.size());
    }
    double files = MAX_TOTALS_ENTRIES / strata / columns.size() / columns.size();
    sorted =
        new SortedOnce(
            passes,
            new TimeSort(
                codec, histogram, baseline, (int) Math.max(1, Math.min(MAX_FILES, files))));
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
    LinearPredictors predictors = new LinearPredictors(columns, histogram, baseline, points);
    Map<String, RiskTotals> startingTotals =
        spansFiles ? new RiskTotalsPlan(predictors).startingTotals(sorted) : Map.of();
    spansFiles = !startingTotals.isEmpty();
    Summaries parts = sorted.run(new PartialLikelihoodPlan(predictors, startingTotals));
    latest = parts.strata();
    if (predictors.isCoupled()) {
      double[][] meanSquares = Symmetric.zero(histogram.labels.size() * columns.size());
      MatrixExtras.read(parts.pooled().extras(), Arrays.asList(meanSquares));
      between = new CrossInformation(histogram.labels, columns.list, meanSquares);
    }
    return parts;
  }

  @Override
  public Optional<CrossInformation> crossInformation() {
    return Optional.ofNullable(between);
  }

  /**
   * Prefers summaries over the full risk sets. Within one block a stratum may have too few rows at
   * risk to give a usable start.
   */
  @Override
  public Map<String, Summary> startingStrata(Map<String, Summary> ofFirstPass) {
    return latest.isEmpty() ? ofFirstPass : latest;
  }
}
