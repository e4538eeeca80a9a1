package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.StepSize;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Summary;

/**
 * Takes Newton steps in all strata at once. The strata share each pass, so each has its own limit
 * on a step's reach, which halves when its steps swing back and forth.
 */
final class StrataSteps {
  private static final double FIRST_RADIUS = 2;

  private final StrataModel model;
  private final Family family;
  private final double unit;
  private final double[] radius;
  private final double[][] last;
  private final StepSize[] sizes;
  private final StepSize[] before;

  StrataSteps(StrataModel model, PooledFit pooled) {
    this.model = model;
    family = pooled.family();
    unit = StepSize.unit(family, pooled.summary());
    radius = new double[model.layout.strata];
    Arrays.fill(radius, FIRST_RADIUS);
    last = new double[radius.length][];
    sizes = new StepSize[radius.length];
    before = new StepSize[radius.length];
  }

  /** Measures the step from the quadratics' points to the estimate. */
  void measure(Map<String, Summary> summaries, List<Quadratic> quadratics, double[] estimate) {
    for (int k = 0; k < radius.length; k++) {
      Summary summary = summaries.get(model.labels.get(k));
      Quadratic quadratic = quadratics.get(k);
      double[] step = Vectors.plus(model.layout.ofStratum(estimate, k), -1, quadratic.point);
      double decrement = Math.max(0, Symmetric.form(quadratic.information, step));
      double reach =
          StepSize.of(family, summary, model.pick(model.basis.leverage(summary)), step, decrement)
              .reach;
      before[k] = sizes[k];
      sizes[k] = new StepSize(Math.sqrt(decrement / unit), reach);
      if (before[k] != null && reach > 0.7 * Math.min(radius[k], before[k].reach)) {
        boolean swings = Vectors.dot(Symmetric.times(quadratic.information, step), last[k]) < 0;
        radius[k] =
            swings
                ? Math.max(0.1, Math.min(radius[k], reach) / 2)
                : Math.max(radius[k], Math.min(reach, 2 * radius[k]));
      }
      last[k] = step;
    }
  }

  /** Lengthens every step to the move that the likelihood says is still to come. */
  void expect(Likelihood likelihood) {
    double pending =
        likelihood.pendingMove(
            Arrays.stream(sizes).mapToDouble(size -> size.length).max().orElse(0));
    Arrays.setAll(sizes, k -> sizes[k].atLeast(pending));
  }

  /** Returns the share of its step that a stratum may take. */
  double share(int stratum) {
    return Math.min(1, radius[stratum] / sizes[stratum].reach);
  }

  /** Returns the share of their steps that all strata may take. */
  double leastShare() {
    return IntStream.range(0, radius.length).mapToDouble(this::share).min().orElse(1);
  }

  /**
   * Tells whether a stratum's steps keep their reach though they are shorter than the given length.
   */
  boolean isDrifting(int stratum, double length) {
    StepSize size = sizes[stratum];
    return before[stratum] != null
        && size.length < length
        && size.reach > 0.4
        && size.reach > 0.6 * before[stratum].reach;
  }

  /** Forgets a stratum's course, when its objective has changed. */
  void restart(int stratum) {
    sizes[stratum] = null;
    radius[stratum] = FIRST_RADIUS;
  }

  boolean all(Predicate<StepSize> condition) {
    return Arrays.stream(sizes).allMatch(size -> size != null && condition.test(size));
  }

  boolean isAccurate() {
    return all(size -> size.isAccurate(family));
  }
}
