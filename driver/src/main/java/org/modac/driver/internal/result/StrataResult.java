package org.modac.driver.internal.result;

import java.util.List;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.strata.AdjustedFit;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.StrataFit;

/** The strata of a fit, before and perhaps after fusion. */
final class StrataResult {
  final StrataFit fit;
  final List<WaldTest> homogeneity;

  /** Null if no term was to be fused. */
  final FusedFit fused;

  final AdjustedFit adjusted;

  StrataResult(StrataFit fit, FusedFit fused, AdjustedFit adjusted) {
    this.adjusted = adjusted;
    this.fit = fit;
    this.fused = fused;
    homogeneity = fit.homogeneity();
  }

  String strataInWords() {
    return TextTable.count(fit.model.layout.strata, "stratum", "strata");
  }

  /** Tells whether a row of the adjusted table is a mean over several strata. */
  boolean isMean(int row) {
    int column = fit.model.columnOf(row);
    return column >= 0 && column < fit.model.layout.fused && fit.model.layout.strata > 1;
  }
}
