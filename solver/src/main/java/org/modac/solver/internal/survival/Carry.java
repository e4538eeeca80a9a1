package org.modac.solver.internal.survival;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.summary.Summary;

/** What the rows of earlier sorted files bring to a baseline's risk sets. */
final class Carry implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String OWNER = "baseline and offsets";

  final int baseline;
  final AtRisk rows;

  /** The log of Σ w·exp(offset), for the null deviance. */
  double logExposure = Double.NEGATIVE_INFINITY;

  /** Creates the carry of no rows. */
  Carry(int baseline, int members, Columns columns) {
    this.baseline = baseline;
    rows = new AtRisk(members, columns);
  }

  void add(Stretch stretch) {
    rows.add(stretch, i -> true);
    Outcomes outcomes = stretch.outcomes;
    double largest = Arrays.stream(outcomes.offset, 0, stretch.size).max().orElse(0);
    expose(
        largest
            + Math.log(
                IntStream.range(0, stretch.size)
                    .mapToDouble(i -> outcomes.weight[i] * Math.exp(outcomes.offset[i] - largest))
                    .sum()));
  }

  void add(Carry other) {
    rows.add(other.rows);
    expose(other.logExposure);
  }

  private void expose(double log) {
    logExposure = Math.max(logExposure, log) + Math.log1p(Math.exp(-Math.abs(logExposure - log)));
  }

  Summary toSummary() {
    Summary summary = RowExtras.emptySummary();
    rows.writeTo(summary.extras());
    summary.extras().put(OWNER, new double[] {baseline, logExposure});
    return summary;
  }

  static Carry of(Summary summary, int members, Columns columns) {
    double[] owner = summary.extras().get(OWNER);
    Carry carry = new Carry((int) owner[0], members, columns);
    carry.logExposure = owner[1];
    carry.rows.readFrom(summary.extras());
    return carry;
  }
}
