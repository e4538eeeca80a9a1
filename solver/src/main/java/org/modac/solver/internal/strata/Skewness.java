package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.summary.Summary;

/**
 * Corrects the evidence of strata whose likelihood is far from quadratic. Two events where 0.05
 * were expected have a score statistic of 76 but a likelihood ratio of 11, and among hundreds of
 * strata such a one would pass for a group.
 *
 * <p>One pass probes each stratum along its own Newton step. If the curvature grows along it as
 * e^(q·t), as a Poisson mean does, the score statistic exceeds the likelihood ratio by the factor
 * q² / (2·((1 + q)·log(1 + q) − q)), and the curvature is raised by that. It is never lowered.
 */
final class Skewness {
  /** No pass is made if no step changes a predictor by more: the factor is then below 1.1. */
  private static final double NEGLIGIBLE_CHANGE = 0.3;

  /**
   * The probe changes a predictor by at most this, so that it stays where the model can be
   * computed.
   */
  private static final double LONGEST_PROBE = 1.5;

  /** Below this q the factor is 1 to within its own rounding error. */
  private static final double FLAT = 1e-4;

  /** To third order, the likelihood ratio feels this share of a secant's excess curvature. */
  private static final double SECANT_SHARE = 2.0 / 3;

  private Skewness() {}

  static void correct(Expansion expansion, WorkingLikelihood likelihood) {
    Family family = expansion.strata.pooled.family();
    if (!expansion.hasRows() || family.isLinear()) {
      return;
    }
    StrataModel model = expansion.strata.model;
    Layout layout = model.layout;
    List<Quadratic> here = expansion.quadratics();
    double[][] steps = new double[layout.strata][];
    double[] fractions = new double[layout.strata];
    double[] probe = expansion.point.clone();
    double largest = 0;
    for (int k = 0; k < layout.strata; k++) {
      Summary summary = expansion.summary(k);
      double[] own =
          new Elimination(
                  Arrays.copyOf(here.get(k).information, layout.fused),
                  layout.fused,
                  Inestimable.floor(model, summary))
              .ownStep(here.get(k).score, new double[0]);
      steps[k] = Arrays.copyOf(own, layout.columns());
      double change =
          StepSize.of(
                  family,
                  summary,
                  model.pick(model.basis.leverage(summary)),
                  steps[k],
                  Math.max(0, Vectors.dot(own, here.get(k).score)),
                  1)
              .predictorChange;
      largest = Math.max(largest, change);
      fractions[k] = Math.min(1, LONGEST_PROBE / change);
      for (int f = 0; f < layout.fused; f++) {
        probe[layout.index(f, k)] += fractions[k] * own[f];
      }
    }
    if (largest > NEGLIGIBLE_CHANGE) {
      Expansion probed = new Expansion(expansion, probe);
      List<Quadratic> there = probed.quadratics();
      for (int k = 0; k < layout.strata; k++) {
        // Beyond the edge of the model's range the curvature is that of a penalty.
        RangeSums range = RangeSums.in(probed.summary(k).extras());
        if (!range.touchesEdge() && !range.hasOutside() && range.penalty() == 0) {
          likelihood.steepen(
              k, steps[k], factor(here.get(k), there.get(k), steps[k], fractions[k], family));
        }
      }
    }
  }

  private static double factor(
      Quadratic here, Quadratic there, double[] step, double fraction, Family family) {
    double curvature = Symmetric.form(here.information, step);
    double q = Math.log(Symmetric.form(there.information, step) / curvature) / fraction;
    double growth = q > FLAT ? q * q / (2 * ((1 + q) * Math.log1p(q) - q)) : 1;
    if (family.isCanonical()) {
      return growth;
    }
    // Here the expected information need not follow the observed one, which only the score shows.
    double secant =
        Vectors.dot(step, Vectors.plus(here.score, -1, there.score)) / (fraction * curvature);
    return Math.max(growth, 1 + SECANT_SHARE * (secant - 1));
  }
}
