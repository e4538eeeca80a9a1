package org.modac.solver.internal.fusion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Cuts each column's ordering afresh, to minimise the deviance in chi-square units plus log N +
 * 2m·log(K/m) for each group of m strata. One column takes time in K².
 *
 * <p>Strata are ordered by their estimates given the other columns' groups. With correlated columns
 * these are less noisy than the initial estimates, so fewer strata fall on the wrong side of a cut.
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

  /** Replaces one column's groups if the best cuts of its new ordering cost less. */
  private void cut(int column, double[] x) {
    int strata = chains.layout.strata;
    int start = chains.start(column);
    double[] negativeGradient = loss.negativeGradient(x);
    double[] curvature = loss.curvature;
    double[] target = x.clone();
    for (int i = start; i < start + strata; i++) {
      target[i] += negativeGradient[i] / curvature[i];
    }
    int[] order = Chains.sorted(target, start, start + strata);
    // Sums are taken about the middle stratum, so that a large level costs no digits.
    double centre = target[order[strata / 2]];
    double[] weight = Arrays.stream(order).mapToDouble(i -> curvature[i]).toArray();
    double[] moment =
        Arrays.stream(order).mapToDouble(i -> curvature[i] * (target[i] - centre)).toArray();
    double[] means = bestMeans(weight, moment);
    double[] proposal = x.clone();
    for (int i = 0; i < strata; i++) {
      proposal[order[i]] = centre + means[i];
    }
    if (cost(order, proposal, target) < cost(order, x, target)) {
      System.arraycopy(proposal, start, x, start, strata);
    }
  }

  private double cost(int[] places, double[] x, double[] target) {
    Map<Double, Integer> sizes = new HashMap<>();
    double cost = 0;
    for (int i : places) {
      sizes.merge(x[i], 1, Integer::sum);
      cost += loss.curvature[i] * (x[i] - target[i]) * (x[i] - target[i]);
    }
    return cost + sizes.values().stream().mapToDouble(size -> groupCharge[size]).sum();
  }

  /**
   * Finds the cheapest cuts by dynamic programming, and returns the mean of each stratum's group.
   */
  private double[] bestMeans(double[] weight, double[] moment) {
    int strata = weight.length;
    double[] best = new double[strata + 1];
    double[] mean = new double[strata + 1];
    int[] previous = new int[strata + 1];
    for (int end = 1; end <= strata; end++) {
      best[end] = Double.POSITIVE_INFINITY;
      double groupWeight = 0;
      double groupMoment = 0;
      for (int first = end - 1; first >= 0; first--) {
        groupWeight += weight[first];
        groupMoment += moment[first];
        double cost =
            best[first] + groupCharge[end - first] - groupMoment * groupMoment / groupWeight;
        if (cost <= best[end]) {
          best[end] = cost;
          mean[end] = groupMoment / groupWeight;
          previous[end] = first;
        }
      }
    }
    double[] means = new double[strata];
    for (int end = strata; end > 0; end = previous[end]) {
      Arrays.fill(means, previous[end], end, mean[end]);
    }
    return means;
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
