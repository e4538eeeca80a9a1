package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.variation.NormalPrior;
import org.modac.solver.internal.variation.Propagation;

/**
 * The model in which each fused coefficient is normal over the strata, independently of the others.
 * It gives a term's mean with an error that includes its variation, and the standard deviation τ
 * between strata. Outside the Gaussian family the summaries are taken at the shrunken estimates,
 * which is penalised quasi-likelihood (Breslow and Clayton 1993): τ is then somewhat too small if
 * most strata have only a few events.
 */
public final class RandomEffects {
  final Expansion expansion;
  final Propagation propagation;
  private final NormalPrior[] priors;
  private final double[][] covariance;

  RandomEffects(StrataFit strata) {
    Layout layout = strata.model.layout;
    priors = new NormalPrior[layout.fused];
    // The variance of the strata's own estimates is too large, so no column starts as if it were
    // fixed.
    double[] variances = new double[layout.size()];
    for (int f = 0; f < layout.fused; f++) {
      int from = layout.index(f, 0);
      double[] own = Arrays.copyOfRange(strata.joint.fit.estimate(), from, from + layout.strata);
      double mean = Vectors.sum(own, own.length) / own.length;
      Arrays.fill(
          variances,
          from,
          from + layout.strata,
          Arrays.stream(own).map(value -> (value - mean) * (value - mean)).sum() / own.length);
    }
    propagation = new Propagation(layout, strata.model.pooledFlat(), variances);
    Expansion own = new Expansion(strata);
    expansion = own.refine(solve(own), this::solve);
    covariance = propagation.locationCovariance();
  }

  private double[] solve(Expansion at) {
    propagation.use(new WorkingLikelihood(at, null).quadratics());
    propagation.cycle(
        column -> {
          priors[column] = NormalPrior.fit(propagation.estimates(column));
          propagation.set(column, priors[column]);
        });
    return propagation.posteriorMeans();
  }

  /** Returns a fused column's mean over the strata, or a common column's coefficient. */
  public double mean(int column) {
    return propagation.location(column);
  }

  /**
   * Returns each stratum's posterior mean of a fused column: its best linear unbiased prediction.
   */
  public double[] shrunken(int column) {
    Layout layout = expansion.strata.model.layout;
    return Arrays.copyOfRange(
        propagation.posteriorMeans(), layout.index(column, 0), layout.index(column + 1, 0));
  }

  /** Returns the covariance of two columns' means. */
  public double covarianceOfMeans(int column, int other) {
    return Symmetric.get(covariance, column, other);
  }

  /** Returns the distribution of a fused column over the strata. */
  public NormalPrior distribution(int column) {
    return priors[column];
  }

  public List<Condition> warnings() {
    return expansion.warnings();
  }

  /** Returns the variance of a column's mean, which for a slope is in the user's terms. */
  public double varianceOfSlope(StrataModel model, int basisColumn) {
    if (!model.basis.takesUpShear(basisColumn)) {
      int column = model.columnOf(basisColumn);
      return covarianceOfMeans(column, column);
    }
    double[] contrast = model.pick(model.basis.contrast(basisColumn));
    double variance = 0;
    for (int c = 0; c < contrast.length; c++) {
      for (int d = 0; d < contrast.length && contrast[c] != 0; d++) {
        variance += contrast[d] == 0 ? 0 : contrast[c] * contrast[d] * covarianceOfMeans(c, d);
      }
    }
    return variance;
  }
}
