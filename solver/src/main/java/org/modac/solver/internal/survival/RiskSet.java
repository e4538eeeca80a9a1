package org.modac.solver.internal.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.linalg.RowPanel;
import org.modac.solver.internal.linalg.Vectors;

/**
 * A risk set that grows as time falls. Only sums are kept, however many events {@linkplain
 * EfronSteps tie}.
 */
final class RiskSet {
  /**
   * Sums hold exp(η − scale). The scale is raised when η exceeds it by this, far short of overflow.
   */
  private static final double HEADROOM = 20;

  /** Whether more rows of the same baseline hazard may follow a batch. */
  enum End {
    OPEN,
    CLOSED
  }

  /**
   * The jump of the cumulative hazard at one time, for a row with η = {@link #scale}: Σ m/D for a
   * row that survives the time, and Σ g·m/D for one of its events.
   */
  private static final class Jump {
    final double scale;
    double ofSurvivor;
    double ofEvent;

    Jump(double scale) {
      this.scale = scale;
    }
  }

  /**
   * The cumulative hazard over the times that one batch completes, for its rows and those before.
   */
  static final class Hazards {
    /** Per row, w·exp(η) times its cumulative hazard over these times. */
    final double[] expected;

    /** The first row of the last time, which may have more ties; −1 if in an earlier batch. */
    int openFrom = -1;

    private Jump first;

    private Hazards(int size) {
      expected = new double[size];
    }

    /** Returns the cumulative hazard of a row from an earlier batch with the given η. */
    double ofEarlier(double predictor) {
      return Math.exp(predictor - first.scale) * first.ofSurvivor;
    }

    /** Returns the same for an event from an earlier batch whose time this one completes. */
    double ofTied(double predictor) {
      return Math.exp(predictor - first.scale) * first.ofEvent;
    }
  }

  private final double[] others;
  private final double[] tied;
  private final RowPanel means;
  private double scale;
  private double othersTotal;
  private double tiedTotal;
  private double tiedWeight;
  private double tiedPredictor;
  private long ties;
  private long time = -1;
  private double logLikelihood;

  /**
   * Starts from the rows with later times.
   *
   * @param total their Σ w·exp(η − scale)
   * @param first their Σ w·exp(η − scale)·x; empty if only the likelihood and hazards are wanted
   */
  RiskSet(double scale, double total, double[] first) {
    this.scale = scale;
    othersTotal = total;
    others = first;
    tied = new double[first.length];
    means = new RowPanel(first.length);
  }

  /** Returns a risk set without covariates, from log Σ w·exp(η) over the rows with later times. */
  static RiskSet after(double logTotal) {
    return new RiskSet(
        Math.max(-Double.MAX_VALUE, logTotal), Double.isInfinite(logTotal) ? 0 : 1, new double[0]);
  }

  /** Takes the next rows, whose weights must be above zero. */
  Hazards sweep(SortedBatch batch, double[] predictor, End end) {
    Hazards sweep = new Hazards(batch.size);
    List<Jump> jumps = new ArrayList<>();
    int[] jumpOf = new int[batch.size];
    for (int i = 0; i < batch.size; i++) {
      long next = Times.falling(batch.outcomes.second[i]);
      if (next != time) {
        jumps.add(close());
        time = next;
        sweep.openFrom = i;
      }
      jumpOf[i] = jumps.size();
      add(batch, i, predictor[i]);
    }
    jumps.add(end == End.CLOSED ? close() : new Jump(scale));
    for (int j = jumps.size() - 2; j >= 0; j--) {
      Jump jump = jumps.get(j);
      Jump earlier = jumps.get(j + 1);
      double before = Math.exp(jump.scale - earlier.scale) * earlier.ofSurvivor;
      jump.ofSurvivor += before;
      jump.ofEvent += before;
    }
    sweep.first = jumps.get(0);
    for (int i = 0; i < batch.size; i++) {
      Jump jump = jumps.get(jumpOf[i]);
      sweep.expected[i] =
          batch.outcomes.weight[i]
              * exp(predictor[i] - jump.scale)
              * (batch.isEvent(i) ? jump.ofEvent : jump.ofSurvivor);
    }
    return sweep;
  }

  /** Spares the null model its exponentials, which without offsets are all of zero. */
  static double exp(double x) {
    return x == 0 ? 1 : Math.exp(x);
  }

  private void add(SortedBatch batch, int row, double predictor) {
    if (predictor > scale + HEADROOM) {
      double factor = Math.exp(scale - predictor);
      othersTotal *= factor;
      tiedTotal *= factor;
      Arrays.setAll(others, j -> factor * others[j]);
      Arrays.setAll(tied, j -> factor * tied[j]);
      scale = predictor;
    }
    double weight = batch.outcomes.weight[row];
    double risk = weight * exp(predictor - scale);
    if (batch.isEvent(row)) {
      ties += (long) batch.outcomes.copies(row);
      tiedTotal += risk;
      tiedWeight += weight;
      tiedPredictor += weight * predictor;
    } else {
      othersTotal += risk;
    }
    if (others.length > 0) {
      batch.addRow(batch.isEvent(row) ? tied : others, risk, row);
    }
  }

  /** Completes the current time: adds its d steps to the likelihood, and returns its jump. */
  private Jump close() {
    Jump jump = new Jump(scale);
    if (ties == 0) {
      return jump;
    }
    double meanWeight = tiedWeight / (double) ties;
    EfronSteps steps = new EfronSteps(othersTotal, tiedTotal, ties);
    jump.ofSurvivor = meanWeight * steps.inverses[0];
    jump.ofEvent = meanWeight * steps.inverses[1];
    logLikelihood += tiedPredictor - tiedWeight * scale - meanWeight * steps.logs;
    if (others.length > 0) {
      steps.addMeans(means, meanWeight, others, tied);
      Vectors.add(others, 1, tied, others.length);
      Arrays.fill(tied, 0);
    }
    othersTotal = steps.total;
    tiedTotal = 0;
    tiedWeight = 0;
    tiedPredictor = 0;
    ties = 0;
    return jump;
  }

  double deviance() {
    return -2 * logLikelihood;
  }

  /** Returns the weighted sum of the outer products of the steps' mean rows. */
  double[][] meanSquares() {
    return means.total();
  }
}
