package org.modac.solver.internal.strata;

import org.modac.solver.internal.fusion.Loss;
import org.modac.solver.internal.fusion.Misfit;

/** The misfit of coupled strata, which have one deviance between them. */
final class CoupledMisfit implements Misfit {
  private static final long serialVersionUID = 1L;

  private final double least;
  private final double inflation;

  /**
   * Under separation the deviance counts as no less than at the shrunken estimate, or the criterion
   * would reward ever smaller penalties.
   */
  CoupledMisfit(StrataRefinement joint, double inflation) {
    this.inflation = inflation;
    least =
        joint.inestimable.any(Inestimable.Reason.SEPARATED)
            ? joint.coupling.join(joint.quadratics).devianceAt(joint.fit.estimate())
            : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double of(Loss loss, double[] estimate) {
    return Math.max(least, loss.deviances(estimate)[0]) / inflation;
  }
}
