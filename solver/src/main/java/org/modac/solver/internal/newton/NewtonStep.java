package org.modac.solver.internal.newton;

import java.util.List;

/** What one pass tells the loop: how large the Newton step is, and where to make the next pass. */
public final class NewtonStep {
  /** What a step says about convergence. */
  public enum Kind {
    /** Its size measures the error that is left. */
    REGULAR,
    /** Its size may understate the error, as while a variance is still growing. */
    PROVISIONAL,
    /** No pass can improve on it: the deviance is quadratic, or all that still moves diverges. */
    FINAL,
    /** There is no step, because the trial was worse than the last or outside the model's range. */
    REJECTED
  }

  final Kind kind;
  final List<StepSize> sizes;
  public final double[] nextTrial;

  /** Takes one size for each part that must converge: the whole model, or each stratum. */
  public NewtonStep(Kind kind, List<StepSize> sizes, double[] nextTrial) {
    this.kind = kind;
    this.sizes = List.copyOf(sizes);
    this.nextTrial = nextTrial;
  }

  /** Rejects a trial, and names the one to try instead. */
  public static NewtonStep rejected(double[] nextTrial) {
    return new NewtonStep(Kind.REJECTED, List.of(), nextTrial);
  }
}
