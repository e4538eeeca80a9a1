package org.modac.solver.internal.glm;

import org.apache.commons.numbers.gamma.LogGamma;

/** The gamma distribution with the log link. */
public final class Gamma extends Tweedie {
  private static final long serialVersionUID = 1L;

  public Gamma() {
    super(2);
  }

  @Override
  public String name() {
    return "gamma";
  }

  @Override
  public String distribution() {
    return name();
  }

  /** Takes the shape as the total weight over the deviance, as R does. */
  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] sums) {
    double shape = sums[WEIGHT] / deviance;
    return 2
        - 2
            * (sums[WEIGHT] * (shape * Math.log(shape) - shape - LogGamma.value(shape))
                - shape * deviance / 2
                - sums[LOG_RESPONSES]);
  }
}
