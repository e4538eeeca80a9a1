package org.modac.solver.internal.newton;

import org.modac.solver.internal.glm.Family;

/** When a step is so small that no further pass is worth making. */
public enum StoppingRule {
  /** Stops when no printed digit can change, or when rounding keeps the steps from shrinking. */
  POOLED(Integer.MAX_VALUE) {
    @Override
    boolean isNegligible(Family family, StepSize size, StepSize previous) {
      double roundingLength =
          family.isCanonical() ? Tolerances.STALLED_LENGTH : Tolerances.STALLED_SCORING_LENGTH;
      return size.isBelow(Tolerances.POOLED_STEP)
          || size.isBelow(Tolerances.ROUNDING_STEP)
          || (size.length < roundingLength
              && size.predictorChange < Tolerances.ROUNDING_STEP.predictorChange
              && size.length >= previous.length);
    }
  },

  /** Stops when the step itself is negligible. */
  STRATA(Tolerances.MAX_STRATA_PASSES) {
    @Override
    boolean isNegligible(Family family, StepSize size, StepSize previous) {
      return size.isBelow(Tolerances.STRATA_STEP);
    }
  },

  /** Stops when the error that the step leaves is negligible. */
  FUSED(Tolerances.MAX_FUSED_PASSES) {
    @Override
    boolean isNegligible(Family family, StepSize size, StepSize previous) {
      return size.remainingError(family) < Tolerances.FUSED_ERROR
          && size.predictorChange < Tolerances.FUSED_CHANGE;
    }
  };

  final int maxPasses;

  StoppingRule(int maxPasses) {
    this.maxPasses = maxPasses;
  }

  abstract boolean isNegligible(Family family, StepSize size, StepSize previous);
}
