package org.modac.solver.internal.fit;

import java.util.Arrays;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/**
 * Improves a Newton step of a logistic or Poisson model by allowing for the change in the working
 * weights along it. That saves about one pass, which matters where a pass is a round between sites.
 *
 * <p>Let the weights grow as exp(κ·Δη), and the columns be normal under the weights, whose sum is
 * W. The score equations then have a closed solution. If Newton's step d moves the weighted mean of
 * the predictor by a, its slopes are divided by 1 + κa and the mean moves by log(1 + κa)/κ − κv/2,
 * where v is the weighted variance of the change. The result is only a trial, which the next pass
 * judges.
 */
final class Tilting {
  /** Below this 1 + κa nearly all weight would be lost, as with no event, and the model fails. */
  private static final double LEAST_GROWTH = 0.05;

  /** Below this |κ| the weights hardly change, and Newton's step is as good. */
  private static final double LEAST_RATE = 1e-3;

  private Tilting() {}

  static double[] step(Family family, Solution solution) {
    Summary summary = solution.summary();
    double[] constant = solution.basis().constant(1);
    double weight = summary.information()[0][0];
    double rate = rate(family, summary);
    double mean = summary.get(Margin.SCORE)[0] / weight;
    double growth = 1 + rate * mean;
    if (!(Math.abs(rate) > LEAST_RATE && growth > LEAST_GROWTH)
        || Arrays.stream(constant).allMatch(b -> b == 0)) {
      return solution.step();
    }
    double variance = Math.max(0, solution.decrement() / weight - mean * mean) / (growth * growth);
    double move = Math.log(growth) / rate - rate * variance / 2;
    return Vectors.plus(Vectors.times(1 / growth, solution.step()), move - mean / growth, constant);
  }

  /**
   * Returns κ, or 0 where it is not known. For the logit it is the weighted mean of 1 − 2μ, taken
   * from the beta distribution that has the mean and the variance of the fitted μ.
   */
  private static double rate(Family family, Summary summary) {
    if (!family.isCanonical() || family instanceof Scheme) {
      return 0;
    }
    if (family.link() != Link.LOGIT) {
      return family.link() == Link.LOG ? 1 : 0;
    }
    double trials = summary.get(Margin.SUM)[0];
    double fitted =
        family.mean(family.nullIntercept(summary.responseSums()))
            - summary.get(Margin.SCORE)[0] / trials;
    if (!(fitted > 0 && fitted < 1)) {
      return 0;
    }
    double share = Math.min(1, summary.information()[0][0] / (trials * fitted * (1 - fitted)));
    return (1 - 2 * fitted) * share / (2 - share);
  }
}
