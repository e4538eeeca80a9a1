package org.modac.solver.internal.survival;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.modac.solver.internal.linalg.RowPanel;
import org.modac.solver.internal.linalg.Vectors;

/**
 * A risk set that rows join and leave as time falls (Andersen and Gill 1982).
 *
 * <p>Let A(t) be the sum of hazard times mean row over the times after t; its entry for the
 * constant is the cumulative hazard G(t). A row of risk r is exposed to A(start) − A(stop), less,
 * if it is an event, what {@link EfronSteps} spares it at its own time. So each {@link Change} has
 * an exposure a, and summed over a row's changes, r·a₀ is its expected events and w·status·(x − m)
 * − r·(a₀·x − a) its score residual (Therneau and Grambsch 2000), where m is the average of the
 * steps' mean rows. No row has to be remembered.
 */
final class IntervalRiskSet {
  /** Every tier that has had a row. */
  final Map<Long, Tier> tiers = new HashMap<>();

  private final NavigableMap<Long, Tier> occupied = new TreeMap<>(Comparator.reverseOrder());
  private final int width;
  private final RowPanel means;
  private final double[] others;
  private final double[] tied;

  // Of the time that was completed last: the log of its unit of risk, what an event is spared, and
  // m.
  private double scale;
  private final double[] spared;
  private final double[] meanRow;

  private long ties;
  private double tiedWeight;
  private double tiedPredictor;
  private double logLikelihood;

  // Of the change that was applied last: r·a is the factor times the vector.
  private double exposureFactor;
  private double[] exposure;

  /**
   * Starts with no rows.
   *
   * @param width the number of columns; 1 if only the likelihood is wanted
   * @param means takes the steps' mean rows; null if the information is not wanted
   */
  IntervalRiskSet(int width, RowPanel means) {
    this.width = width;
    this.means = means;
    others = new double[width];
    tied = new double[width];
    spared = new double[width];
    meanRow = new double[width];
  }

  /** Forgets all rows and hazards, and goes on from the given tiers. The likelihood is kept. */
  void restart(Map<Long, double[]> inherited) {
    tiers.clear();
    occupied.clear();
    inherited.forEach(
        (index, sums) -> {
          Tier tier = tier(index);
          tier.addRisk(sums);
          tier.addHazard(sums);
          if (tier.count > 0) {
            occupied.put(index, tier);
          }
        });
  }

  private Tier tier(long index) {
    return tiers.computeIfAbsent(index, unseen -> new Tier(index, width));
  }

  /** Only adds up who joins and leaves. Rows may leave that joined in an earlier file. */
  void count(Change change, SortedBatch batch, int row, double predictor) {
    if (change != Change.FAILS) {
      double logRisk = Math.log(batch.outcomes.weight[row]) + predictor;
      Tier tier = tier(Tier.indexOf(logRisk));
      int sign = change == Change.JOINS ? 1 : -1;
      tier.count += sign;
      addRow(tier.risk, sign * Math.exp(logRisk - tier.scale), batch, row);
    }
  }

  /** Makes the next change, and returns its part in the row's expected events. */
  double apply(Change change, SortedBatch batch, int row, double predictor) {
    double weight = batch.outcomes.weight[row];
    double logRisk = Math.log(weight) + predictor;
    if (change == Change.FAILS) {
      if (ties > 0) {
        completeTime();
      }
      exposure = spared;
      exposureFactor = -Math.exp(logRisk - scale);
      return exposureFactor * exposure[0];
    }
    long index = Tier.indexOf(logRisk);
    Tier tier = tier(index);
    double risk = Math.exp(logRisk - tier.scale);
    if (change == Change.JOINS) {
      if (++tier.count == 1) {
        occupied.put(index, tier);
      }
      addRow(batch.isEvent(row) ? tier.tied : tier.risk, risk, batch, row);
      if (batch.isEvent(row)) {
        ties += (long) batch.outcomes.copies(row);
        tiedWeight += weight;
        tiedPredictor += weight * predictor;
      }
    } else if (--tier.count == 0) {
      occupied.remove(index);
      Arrays.fill(tier.risk, 0);
    } else {
      addRow(tier.risk, -risk, batch, row);
    }
    exposure = tier.hazard;
    exposureFactor = change == Change.JOINS ? -risk : risk;
    return exposureFactor * exposure[0];
  }

  /** Returns the part in its row's score residual of the change that was just applied. */
  double[] residual(Change change, SortedBatch batch, int row) {
    double observed = change == Change.FAILS ? batch.outcomes.weight[row] : 0;
    double[] residual = Vectors.times(exposureFactor, exposure);
    Vectors.add(residual, -observed, meanRow, width);
    batch.addRow(residual, observed - exposureFactor * exposure[0], row);
    residual[0] = 0;
    return residual;
  }

  private void addRow(double[] target, double factor, SortedBatch batch, int row) {
    if (width == 1) {
      target[0] += factor;
    } else {
      batch.addRow(target, factor, row);
    }
  }

  private void completeTime() {
    scale = occupied.firstEntry().getValue().scale;
    Arrays.fill(others, 0);
    Arrays.fill(tied, 0);
    for (Tier tier : occupied.values()) {
      double factor = Math.exp(tier.scale - scale);
      Vectors.add(others, factor, tier.risk, width);
      if (tier.tied[0] != 0) {
        Vectors.add(tied, factor, tier.tied, width);
        Vectors.add(tier.risk, 1, tier.tied, width);
        Arrays.fill(tier.tied, 0);
      }
    }
    EfronSteps steps = new EfronSteps(others[0], tied[0], ties);
    double meanWeight = tiedWeight / (double) ties;
    logLikelihood += tiedPredictor - tiedWeight * scale - meanWeight * steps.logs;
    if (means != null) {
      steps.addMeans(means, meanWeight, others, tied);
    }
    addHazards(steps, meanWeight / (steps.total * steps.total));
    ties = 0;
    tiedWeight = 0;
    tiedPredictor = 0;
  }

  private void addHazards(EfronSteps steps, double factor) {
    double[] squares = steps.squares;
    for (int j = 0; j < width; j++) {
      spared[j] =
          factor * ((squares[0] - squares[1]) * others[j] + (squares[1] - squares[2]) * tied[j]);
      meanRow[j] = (steps.inverses[0] * others[j] + steps.inverses[1] * tied[j]) / (double) ties;
    }
    for (Tier tier : occupied.values()) {
      double unit = factor * Math.exp(tier.scale - scale);
      Vectors.add(tier.hazard, unit * squares[0], others, width);
      Vectors.add(tier.hazard, unit * squares[1], tied, width);
    }
  }

  double deviance() {
    return -2 * logLikelihood;
  }
}
