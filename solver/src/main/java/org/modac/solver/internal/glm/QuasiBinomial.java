package org.modac.solver.internal.glm;

import java.util.List;
import org.modac.solver.internal.condition.Condition;

/** The binomial mean and variance, with an estimated dispersion and no likelihood. */
public final class QuasiBinomial extends Binomial {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "quasibinomial";
  }

  @Override
  public boolean estimatesDispersion() {
    return true;
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return Double.NaN;
  }

  @Override
  public List<Condition> warnings(double[] sums, double pearson, double residualDf) {
    return List.of();
  }
}
