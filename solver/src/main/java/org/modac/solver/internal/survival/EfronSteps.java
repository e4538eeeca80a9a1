package org.modac.solver.internal.survival;

import org.modac.solver.internal.linalg.RowPanel;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Sums over the steps into which Efron (1977) resolves the d events of one time.
 *
 * <p>Let E be the sums of r and r·x over the events, of mean weight m, and R those over the others
 * at risk. The steps have the denominators D = R₀ + g·E₀, for g = 1/d, 2/d, … 1. Each has the
 * hazard m/D and the mean row (R₁ + g·E₁)/D. A survivor is exposed to all of each step, and an
 * event to the share g.
 */
final class EfronSteps {
  /** Σ log D. */
  double logs;

  /** Σ gᵏ/D for k = 0, 1. */
  final double[] inverses = new double[2];

  /** Σ gᵏ·(T/D)² for k = 0, 1, 2, with T the {@link #total}. */
  final double[] squares = new double[3];

  /** R₀ + E₀. */
  final double total;

  private final long ties;

  EfronSteps(double othersTotal, double tiedTotal, long ties) {
    this.ties = ties;
    total = othersTotal + tiedTotal;
    for (long step = 1; step <= ties; step++) {
      double share = (double) step / (double) ties;
      double denominator = othersTotal + share * tiedTotal;
      logs += Math.log(denominator);
      inverses[0] += 1 / denominator;
      inverses[1] += share / denominator;
      double square = (total / denominator) * (total / denominator);
      squares[0] += square;
      squares[1] += share * square;
      squares[2] += share * share * square;
    }
  }

  /**
   * Adds m times the mean rows' outer products. They lie in the plane of R₁ and E₁, so two make up
   * their sum.
   */
  void addMeans(RowPanel means, double meanWeight, double[] others, double[] tied) {
    double factor = Math.sqrt(meanWeight) / total;
    int width = others.length;
    int row = means.claim(ties > 1 ? 2 : 1);
    double root = Math.sqrt(squares[0]);
    Vectors.add(means.rows[row], factor * root, others, width);
    Vectors.add(means.rows[row], factor * squares[1] / root, tied, width);
    if (ties > 1) {
      double rest = Math.max(0, squares[2] - squares[1] * squares[1] / squares[0]);
      Vectors.add(means.rows[row + 1], factor * Math.sqrt(rest), tied, width);
    }
  }
}
