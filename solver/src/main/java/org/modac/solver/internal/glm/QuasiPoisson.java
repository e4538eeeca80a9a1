package org.modac.solver.internal.glm;

import java.util.List;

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
  public List<String> warnings(double[] sums, double pearson, double residualDf) {
    return List.of();
  }
}
