package org.modac.solver.internal.firth;

import java.util.List;
import java.util.Set;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.ForwardingFamily;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * A family fitted with mean bias reduction (Firth 1993; Kosmidis and Firth 2009). Only the estimate
 * changes: the information, the deviance and the AIC are the family's own at that estimate.
 */
public final class Firth extends ForwardingFamily implements Scheme {
  private static final long serialVersionUID = 1L;

  /** With fewer rows than this for each coefficient, the adjustment can outweigh the score. */
  private static final int FEW_ROWS = 20;

  /**
   * Wraps a family.
   *
   * @throws ConditionException if it has no such correction
   */
  public Firth(Family base) {
    super(base);
    FirthCondition.OTHER_FAMILY.unless(
        Set.of("binomial", "poisson").contains(base.name()), base.name());
    FirthCondition.BOUNDED_LINK.unless(Scheme.allowsFirth(base), base.link(), base.name());
  }

  @Override
  public String description() {
    return base.description() + ", with Firth's bias reduction";
  }

  /** Returns false, since passes converge only linearly while the leverages lag behind. */
  @Override
  public boolean isCanonical() {
    return false;
  }

  @Override
  public PassPlan firstPass(FitOptions options) {
    return Scheme.INDEPENDENT_ROWS.firstPass(
        new FitOptions(base, options.lasso, options.covariance, options.refine));
  }

  @Override
  public PooledFit refine(
      FitOptions options, Solution start, Likelihood likelihood, Passes passes) {
    return new AdjustedScoring(this, options, start, passes).fit();
  }

  @Override
  public List<Condition> warnings(Summary summary, int coefficients) {
    boolean few = summary.get(Total.ROWS) < (double) FEW_ROWS * coefficients;
    return few && !base.isCanonical()
        ? List.of(FirthCondition.SEVERAL_SOLUTIONS.of(link()))
        : List.of();
  }

  @Override
  public boolean hasFiniteEstimates() {
    return true;
  }

  @Override
  public void checkOnePass() {
    throw FirthCondition.ONE_PASS.misuse();
  }

  @Override
  public void checkSum() {
    throw FirthCondition.SUM.misuse();
  }
}
