package org.modac.solver.internal.survival;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.pass.CrossInformation;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.SortedOnce;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** The partial likelihood over the true risk sets, from a copy of the rows sorted by time. */
final class PartialLikelihood implements Likelihood {
  /** The most strata times columns under a common baseline. Each event costs the square of it. */
  private static final int MAX_COUPLED = 2000;

  /**
   * Every sorted file inherits a matrix. Fewer files are filled if all would hold more than this.
   */
  private static final double MAX_CARRIED_ENTRIES = 1e7;

  private static final int MAX_FILES = 4096;

  private final Cox.Baseline baseline;
  private final Columns columns;
  private final Census census;
  private final Passes sorted;

  /** Whether some baseline may lie in several files. The first pass settles it. */
  private boolean spansFiles = true;

  private SortedMap<String, Summary> latest = Collections.emptySortedMap();
  private CrossInformation between;

  PartialLikelihood(Cox.Baseline baseline, Design design, Summary pooled, Passes passes) {
    this.baseline = baseline;
    columns = new Columns(pooled.columns());
    census = Census.takeFrom(pooled, passes);
    int members = baseline == Cox.Baseline.COMMON ? census.labels.size() : 1;
    if (members > 1 && (long) members * columns.size() > MAX_COUPLED) {
      throw CoxCondition.COMMON_BASELINE_TOO_LARGE.refusal(MAX_COUPLED, members, columns.size());
    }
    double files = MAX_CARRIED_ENTRIES / members / columns.size() / columns.size();
    sorted =
        new SortedOnce(
            passes,
            new TimeSort(
                new RowCodec(design, columns.list),
                census,
                baseline,
                (int) Math.max(1, Math.min(MAX_FILES, files))));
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
    Evaluation evaluation = new Evaluation(columns, census, baseline, points);
    Map<String, Carry> carries = spansFiles ? new CarryPlan(evaluation).carries(sorted) : Map.of();
    spansFiles = !carries.isEmpty();
    Summaries parts = sorted.run(new RiskPlan(evaluation, carries));
    latest = parts.strata();
    if (evaluation.isCoupled()) {
      double[][] meanSquares = Symmetric.zero(census.labels.size() * columns.size());
      RowExtras.read(parts.pooled().extras(), Arrays.asList(meanSquares));
      between = new CrossInformation(census.labels, columns.list, meanSquares);
    }
    return parts;
  }

  @Override
  public Optional<CrossInformation> crossInformation() {
    return Optional.ofNullable(between);
  }

  /** A stratum that is scattered over the blocks has next to no risk sets within them. */
  @Override
  public Map<String, Summary> startingStrata(Map<String, Summary> ofFirstPass) {
    return latest.isEmpty() ? ofFirstPass : latest;
  }
}
