package org.modac.solver;

import java.util.Arrays;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.RandomEffects;
import org.modac.solver.internal.variation.Variation;

/** What the marginal likelihood says of one fused coefficient, copied out of the fit. */
final class TermVariation {
  final Fusion.Verdict verdict;
  final double mean;
  final double tau;
  final double[] probabilities;
  final ShrunkenEstimate[] shrunken;

  TermVariation(FusedFit fit, int column) {
    Variation variation = fit.marginal().variation(column);
    RandomEffects random = fit.strata.randomEffects();
    verdict = Fusion.Verdict.valueOf(variation.pattern().name());
    mean = random.mean(column);
    tau = Math.sqrt(random.distribution(column).variance());
    probabilities = new double[fit.strata.model.layout.strata];
    Arrays.setAll(probabilities, variation::probability);
    shrunken = new ShrunkenEstimate[probabilities.length];
    Arrays.setAll(shrunken, k -> new ShrunkenEstimate(fit.marginal().shrunken(column, k)));
  }
}
