package org.modac.driver.internal.report;

import java.util.Locale;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.variation.Variation.Pattern;

/**
 * A row of variation.csv: how a term differs between strata by marginal likelihood. The mean and τ
 * are those of a normal random-effects fit, whatever the pattern. A mixed model has a row for each
 * random term.
 */
final class Verdict {
  /** The share of the strata that a quoted range holds. It is no confidence level. */
  static final String MOST = "95%";

  private static final double DEVIATIONS = Reference.NORMAL.criticalValue(0.95);

  final String term;
  final Pattern pattern;
  final long groups;
  final double mean;
  final double tau;
  final double tauLow;
  final double tauHigh;

  Verdict(Row row) {
    term = row.term();
    pattern = Pattern.valueOf(row.text("pattern").toUpperCase(Locale.ROOT));
    groups = (long) row.number("groups");
    mean = row.number("mean");
    tau = row.number("tau");
    tauLow = row.number("tau_low");
    tauHigh = row.number("tau_high");
  }

  String words() {
    return pattern == Pattern.SAME
        ? "the same everywhere"
        : pattern == Pattern.SPREAD
            ? "a continuous spread"
            : Numbers.count(groups, "group", "groups");
  }

  /** Returns the range that holds {@link #MOST} of the strata under a standard deviation. */
  String range(Scale scale, double deviation) {
    return scale.interval(mean - DEVIATIONS * deviation, mean + DEVIATIONS * deviation);
  }
}
