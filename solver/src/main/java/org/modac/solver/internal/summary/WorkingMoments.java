package org.modac.solver.internal.summary;

import java.util.HashMap;
import java.util.Map;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.linalg.Symmetric;

/**
 * Where a quantity's informative rows lie: its moments about the origin under the working weights.
 * An extreme value that the model fits perfectly has no such weight, and yet moves the mean.
 */
public final class WorkingMoments {
  /** Measuring from a thousand standard deviations away costs six digits of a square. */
  private static final double FAR_SQUARED = 1e6;

  /** A mean within this share of the origin is that of a constant column. */
  private static final double ROUNDING = 1e-10;

  private final double origin;
  private double weight;
  private double sum;
  private double squares;

  private WorkingMoments(double origin) {
    this.origin = origin;
  }

  /** Returns the moments of each quantity. */
  public static Map<String, WorkingMoments> of(Summary summary) {
    Map<String, WorkingMoments> all = new HashMap<>();
    for (int j = 0; j < summary.columns().size(); j++) {
      Column column = summary.columns().get(j);
      if (!column.isIndicator()) {
        int anchor = summary.indexOf(column.anchor());
        WorkingMoments moments =
            all.computeIfAbsent(
                column.quantity(), q -> new WorkingMoments(summary.origins().get(q)));
        moments.weight += summary.workingSquares(anchor);
        moments.squares += summary.workingSquares(j);
        moments.sum +=
            summary.isProfiled()
                ? summary.get(Margin.EXPECTED_SUM)[j]
                : Symmetric.get(summary.information(), j, anchor);
      }
    }
    return all;
  }

  /** Returns the mean's distance from the origin. */
  public double mean() {
    return sum / weight;
  }

  /** Tells whether the origin lies far from the rows, for their spread. */
  public boolean isOffCentre() {
    return sum * mean() > FAR_SQUARED * (squares - sum * mean())
        && Math.abs(mean()) > ROUNDING * Math.abs(origin);
  }

  /** Tells whether a distance from the origin is far beyond that of the rows. */
  boolean isFarFromOrigin(double distance) {
    return squares > 0 && weight * distance * distance > FAR_SQUARED * squares;
  }
}
