package org.modac.solver.internal.survival;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.pass.CrossInformation;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Chooses the sweep that the rows need, and adds the meat of a sandwich to its summaries. */
final class CoxLikelihood implements Likelihood {
  private final Likelihood sweeps;
  private final IntervalLikelihood intervals;
  private final boolean robust;

  /** The response sums of the first pass, or of an earlier fit. */
  private final double[] input;

  private final Point zero;

  CoxLikelihood(
      Cox.Baseline baseline, boolean robust, Design design, Summary pooled, Passes passes) {
    this.robust = robust;
    input = Cox.sumsOf(pooled);
    Columns columns = new Columns(pooled.columns());
    zero = new Point(pooled.means(), columns.list, new double[columns.size()]);
    RowCodec codec = new RowCodec(design, columns.list);
    TimeHistogram histogram = TimeHistogram.takeFrom(pooled, passes);
    boolean hasLevels = input[Cox.ROWS_IN_LEVELS] > 0;
    intervals = new IntervalLikelihood(codec, columns, histogram, hasLevels, robust, passes);
    sweeps =
        hasLevels || input[Cox.LATE_ENTRY_ROWS] > 0
            ? intervals
            : new PartialLikelihood(baseline, codec, columns, histogram, passes);
  }

  /** Starts from zero, as R does, where the first pass fitted no block. */
  @Override
  public Optional<Summary> start() {
    return sweeps instanceof IntervalLikelihood ? Optional.of(pooled(zero)) : Optional.empty();
  }

  @Override
  public Summary pooled(Point point) {
    Summary summary = sweeps.pooled(point);
    System.arraycopy(
        input,
        Cox.LATE_ENTRY_ROWS,
        summary.responseSums(),
        Cox.LATE_ENTRY_ROWS,
        Cox.SUMS - Cox.LATE_ENTRY_ROWS);
    return summary;
  }

  @Override
  public boolean addMeat(Summary pooled, Point point) {
    if (robust) {
      Summaries meats = meats(Map.of(Summaries.POOLED, point));
      takeMeat(pooled, meats.total());
      takeMeats(startingStrata(Map.of()), meats);
    }
    return robust;
  }

  @Override
  public SortedMap<String, Summary> strata(Map<String, Point> points) {
    SortedMap<String, Summary> strata = sweeps.strata(points);
    if (robust) {
      takeMeats(strata, meats(points));
    }
    return strata;
  }

  private Summaries meats(Map<String, Point> points) {
    return intervals.meats(points, input[Cox.CLUSTERED_ROWS] > 0);
  }

  private static void takeMeats(Map<String, Summary> strata, Summaries meats) {
    strata.forEach((label, summary) -> takeMeat(summary, meats.strata().get(label)));
  }

  /** Both summaries have all columns, in one order. */
  private static void takeMeat(Summary summary, Summary meat) {
    meat.shiftTo(summary.origins());
    summary.setMatrices(summary.information(), meat.meat());
    summary.set(Total.SUBJECTS, meat.get(Total.SUBJECTS));
  }

  @Override
  public Optional<CrossInformation> crossInformation() {
    return sweeps.crossInformation();
  }

  @Override
  public Map<String, Summary> startingStrata(Map<String, Summary> ofFirstPass) {
    return sweeps.startingStrata(ofFirstPass);
  }
}
