package org.modac.solver.internal.glm;

import java.util.List;
import org.modac.solver.internal.condition.Condition;

/** The Poisson mean and variance, with an estimated dispersion and no likelihood. */
public final class QuasiPoisson extends Poisson {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "quasipoisson";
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
