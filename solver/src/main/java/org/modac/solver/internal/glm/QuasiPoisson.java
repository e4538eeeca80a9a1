package org.modac.solver.internal.glm;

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
}
