package org.modac.driver.internal.result;

import java.util.Locale;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.RunningTotal;

/** Says what kind of estimate a running total is, where it is not shown to be the full fit. */
final class TotalNote {
  /** A smaller rough distance would suggest a promise that the summaries cannot give. */
  private static final double LEAST_SHOWN = 0.1;

  private TotalNote() {}

  static String of(PooledFit fit) {
    String line = System.lineSeparator();
    if (fit.family().isLinear()) {
      return "The estimates are those of all rows. The sandwich uses each part's residuals from"
          + line
          + "the day on which it was added, so the standard errors may differ a little.";
    }
    String size =
        fit.convergence().hasSeparation()
            ? ""
            : String.format(
                Locale.ROOT,
                ", to roughly %.1f standard errors",
                Math.max(LEAST_SHOWN, RunningTotal.distance(fit.family(), fit.summary())));
    return "These are renewable estimates: earlier rows count through their summaries. They approximate"
        + line
        + "one fit of all rows"
        + size
        + "; terms with few events can be further off.";
  }
}
