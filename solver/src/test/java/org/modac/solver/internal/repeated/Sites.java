package org.modac.solver.internal.repeated;

import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.BlockSummary;

/** Fits rows that come site by site and subject by subject, with every term free in each site. */
final class Sites {
  private Sites() {}

  static StrataFit fit(Frame frame, Marginal family, int sites, int subjects, int visits) {
    int rows = sites * subjects * visits;
    return frame
        .strata(labels(rows, subjects * visits))
        .visits(labels(rows, visits), new double[rows])
        .fitStrata(
            new FitOptions(
                family, LassoOptions.withDefaults(), BlockSummary.Covariance.MODEL, Refine.AUTO),
            rows,
            new StrataOptions(
                List.of("all"),
                StrataOptions.Weighting.SIZE,
                StrataOptions.Origin.ZERO,
                StrataOptions.Intervals.NONE,
                Refine.AUTO,
                0));
  }

  private static String[] labels(int rows, int run) {
    return IntStream.range(0, rows).mapToObj(i -> String.valueOf(i / run)).toArray(String[]::new);
  }
}
