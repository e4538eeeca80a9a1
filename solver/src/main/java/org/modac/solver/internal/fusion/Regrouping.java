package org.modac.solver.internal.fusion;

import org.modac.solver.internal.linalg.Vectors;

/**
 * Cuts each column's ordering afresh, to minimise the deviance in chi-square units plus log N +
 * 2m·log(K/m) for each group of m strata. One column takes time in K².
 */
final class Regrouping {
  private static final int MOST_CYCLES = 100;

  private final Loss loss;
  private final FusionPenalty penalty;
  private final Chains chains;

  /** Charges are in the units of twice the loss. */
  private final double parameterCharge;

  private final double[] groupCharge;
  private boolean converged;

  Regrouping(Loss loss, FusionPenalty penalty, Scoring scoring) {
    this.loss = loss;
    this.penalty = penalty;
    chains = penalty.chains;
    int strata = chains.layout.strata;
    double unit = scoring.dispersion / loss.total();
    parameterCharge = unit * Math.log(scoring.sampleSize);
    groupCharge = new double[strata + 1];
    for (int m = 1; m <= strata; m++) {
      groupCharge[m] = parameterCharge + unit * 2 * m * Math.log((double) strata / m);
    }
  }

  boolean converged() {
    return converged;
  }

  /** Cycles over the columns until no stratum moves, and returns the refit. */
  double[] from(double[] estimate) {
    Layout layout = chains.layout;
    double[] x = FusionSolver.refit(loss, estimate);
    for (int cycle = 0; cycle < MOST_CYCLES && !converged; cycle++) {
      Groups before = Groups.of(layout, x);
      for (int column = 0; column < layout.fused; column++) {
        cut(column, x);
      }
      x = FusionSolver.refit(loss, x);
      converged = Groups.of(layout, x).isSameAs(before);
    }
    for (int column = 0; column < layout.fused; column++) {
      if (penalty.penalises(chains.end(column) - 1)) {
        dropAnchor(column, x);
      }
    }
    return FusionSolver.refit(loss, x);
  }

  private void cut(int column, double[] x) {
    int strata = chains.layout.strata;
    int start = chains.start(column);
    double[] force = loss.force(x);
    // Running sums are taken about the middle stratum, so that a large level costs no digits.
    double centre = x[chains.place[start + strata / 2]];
    double[] mass = new double[strata];
    double[] moment = new double[strata];
    for (int i = 0; i < strata; i++) {
      int place = chains.place[start + i];
      mass[i] = loss.curvature()[place];
      moment[i] = mass[i] * (x[place] - centre) + force[place];
    }
    double[] best = new double[strata + 1];
    double[] mean = new double[strata + 1];
    int[] previous = new int[strata + 1];
    for (int end = 1; end <= strata; end++) {
      best[end] = Double.POSITIVE_INFINITY;
      double groupMass = 0;
      double groupMoment = 0;
      for (int first = end - 1; first >= 0; first--) {
        groupMass += mass[first];
        groupMoment += moment[first];
        double cost =
            best[first] + groupCharge[end - first] - groupMoment * groupMoment / groupMass;
        if (cost <= best[end]) {
          best[end] = cost;
          mean[end] = groupMoment / groupMass;
          previous[end] = first;
        }
      }
    }
    for (int end = strata; end > 0; end = previous[end]) {
      for (int i = previous[end]; i < end; i++) {
        x[chains.place[start + i]] = centre + mean[end];
      }
    }
  }

  /** Under sparsity, the anchor's group is zero unless its value is worth the charge of log N. */
  private void dropAnchor(int column, double[] x) {
    double value = x[chains.place[chains.anchor[column]]];
    double[] group = new double[x.length];
    for (int i = chains.start(column); i < chains.end(column); i++) {
      group[i] = x[i] == value ? value : 0;
    }
    if (Vectors.dot(group, loss.times(group)) < parameterCharge) {
      Vectors.add(x, -1, group, x.length);
    }
  }
}
