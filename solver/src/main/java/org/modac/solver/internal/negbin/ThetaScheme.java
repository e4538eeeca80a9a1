package org.modac.solver.internal.negbin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** The scheme of a negative binomial whose θ is estimated, and what it reports of θ. */
final class ThetaScheme implements Scheme {
  /** Among the pooled summary's extra sums: α and the error of θ given the strata. */
  static final String WITHIN_STRATA = "theta within strata";

  private final NegativeBinomial family;

  ThetaScheme(NegativeBinomial family) {
    this.family = family;
  }

  @Override
  public Likelihood likelihood(FitOptions options, Design design, Summary pooled, Passes passes) {
    return new ThetaLikelihood(family, options.covariance, pooled, passes);
  }

  /** Without an estimate of θ the rows count as Poisson's. */
  @Override
  public Likelihood nullLikelihood(
      FitOptions options, Design design, Summary pooled, Passes passes) {
    return Scheme.INDEPENDENT_ROWS.likelihood(options, design, pooled, passes);
  }

  @Override
  public PooledFit refine(
      FitOptions options, Solution start, Likelihood likelihood, Passes passes) {
    PooledFit fit = Scheme.super.refine(options, start, likelihood, passes);
    new Counts(fit.summary().responseSums()).countAsOneEstimate();
    fit.summary().set(Total.EVALUATED_DEVIANCE, fit.summary().get(Total.DEVIANCE));
    ((ThetaLikelihood) likelihood).reportStrataIn(fit.summary());
    return fit;
  }

  @Override
  public void checkOnePass() {
    throw ThetaCondition.ONE_PASS.misuse();
  }

  @Override
  public Map<String, Object> facts(Summary pooled) {
    Counts counts = new Counts(pooled.responseSums());
    Map<String, Object> facts = new LinkedHashMap<>();
    if (counts.estimates() > 1) {
      put(facts, "harmonic_mean_of_thetas", counts.alpha(), Double.NaN);
      return facts;
    }
    double error = new ThetaProfile(List.of(pooled)).standardError(1 / counts.alpha());
    put(facts, "theta", counts.alpha(), error);
    double[] within = pooled.extras().get(WITHIN_STRATA);
    if (within != null) {
      put(facts, "theta_within_strata", within[0], within[1]);
    }
    return facts;
  }

  private static void put(Map<String, Object> facts, String name, double alpha, double error) {
    if (alpha == 0) {
      facts.put(name, "infinite");
      return;
    }
    facts.put(name, 1 / alpha);
    if (Double.isFinite(error)) {
      facts.put(name + "_std_error", error);
    }
  }

  @Override
  public List<Condition> warnings(Summary summary, int coefficients) {
    Counts counts = new Counts(summary.responseSums());
    if (counts.estimates() > 1) {
      return List.of(ThetaCondition.SEVERAL.of(counts.estimates()));
    }
    return counts.estimates() == 1 && counts.alpha() == 0
        ? List.of(ThetaCondition.POISSON.of())
        : List.of();
  }
}
