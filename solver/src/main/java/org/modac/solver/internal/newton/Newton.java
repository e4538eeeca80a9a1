package org.modac.solver.internal.newton;

import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.newton.NewtonStep.Kind;

/** The loop of Newton passes. */
public final class Newton {
  private final Family family;
  private final StoppingRule rule;
  private final int maxPasses;
  private final boolean stopsEarly;

  /**
   * Creates the loop.
   *
   * @param maxPasses the most passes, unless the rule allows fewer
   * @param stopsEarly whether to stop at the first accurate step, without waiting for the rule
   */
  public Newton(Family family, StoppingRule rule, int maxPasses, boolean stopsEarly) {
    this.family = family;
    this.rule = rule;
    this.maxPasses = Math.min(maxPasses, rule.maxPasses);
    this.stopsEarly = stopsEarly;
  }

  /**
   * Iterates from the start, and tells whether the last accepted step {@linkplain
   * StepSize#isAccurate left accurate estimates}.
   */
  public boolean solve(NewtonProblem problem, double[] start) {
    double[] trial = start;
    List<StepSize> previous = List.of();
    boolean accurate = false;
    for (int pass = 0; pass < maxPasses; pass++) {
      NewtonStep step = problem.stepFrom(trial);
      trial = step.nextTrial;
      if (step.kind == Kind.FINAL) {
        return true;
      }
      if (step.kind != Kind.REJECTED) {
        accurate =
            step.kind == Kind.REGULAR
                && step.sizes.stream().allMatch(size -> size.isAccurate(family));
        if ((stopsEarly && accurate) || isNegligible(step.sizes, previous)) {
          break;
        }
        previous = step.sizes;
      }
    }
    return accurate;
  }

  private boolean isNegligible(List<StepSize> sizes, List<StepSize> previous) {
    return IntStream.range(0, sizes.size())
        .allMatch(
            k ->
                rule.isNegligible(
                    family, sizes.get(k), previous.isEmpty() ? StepSize.UNKNOWN : previous.get(k)));
  }
}
