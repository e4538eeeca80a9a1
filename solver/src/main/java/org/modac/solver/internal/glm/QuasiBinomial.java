package org.modac.solver.internal.glm;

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
}
