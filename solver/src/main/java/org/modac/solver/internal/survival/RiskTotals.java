package org.modac.solver.internal.survival;

import java.io.Serializable;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.summary.Summary;

/**
 * Sums over the rows of one baseline hazard that lie in earlier sorted files. Those rows have later
 * times, so they belong to every risk set of the next file.
 */
final class RiskTotals implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String BASELINE_AND_EXPOSURE = "baseline and offsets";

  final int baseline;
  final RiskMoments rows;

  /** The log of Σ w·exp(offset), for the null deviance. */
  double logExposure = Double.NEGATIVE_INFINITY;

  /** Creates the totals of no rows. */
  RiskTotals(int baseline, int strata, Columns columns) {
    this.baseline = baseline;
    rows = new RiskMoments(strata, columns);
  }

  void add(SortedBatch batch) {
    rows.add(batch, i -> true);
    Outcomes outcomes = batch.outcomes;
    double largest = batch.size == 0 ? 0 : outcomes.offset[0];
    for (int i = 0; i < batch.size; i++) {
      largest = outcomes.offset[i] > largest ? outcomes.offset[i] : largest;
    }
    double total = 0;
    for (int i = 0; i < batch.size; i++) {
      total += outcomes.weight[i] * RiskSet.exp(outcomes.offset[i] - largest);
    }
    addLogExposure(largest + Math.log(total));
  }

  void add(RiskTotals other) {
    rows.add(other.rows);
    addLogExposure(other.logExposure);
  }

  private void addLogExposure(double log) {
    logExposure = Math.max(logExposure, log) + Math.log1p(Math.exp(-Math.abs(logExposure - log)));
  }

  Summary toSummary() {
    Summary summary = MatrixExtras.emptySummary();
    rows.writeTo(summary.extras());
    summary.extras().put(BASELINE_AND_EXPOSURE, new double[] {baseline, logExposure});
    return summary;
  }

  static RiskTotals of(Summary summary, int strata, Columns columns) {
    double[] stored = summary.extras().get(BASELINE_AND_EXPOSURE);
    RiskTotals totals = new RiskTotals((int) stored[0], strata, columns);
    totals.logExposure = stored[1];
    totals.rows.readFrom(summary.extras());
    return totals;
  }
}
