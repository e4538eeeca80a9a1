package org.modac.solver.internal.strata;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.NewtonStep.Kind;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.newton.TrustRegion;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Summary;

/** Measures a Newton step stratum by stratum, and keeps each stratum's trust region. */
final class StrataSteps {
  final List<TrustRegion> regions;
  private final StrataModel model;
  private final Family family;
  private final double dispersion;

  StrataSteps(StrataModel model, PooledFit pooled) {
    this.model = model;
    family = pooled.family();
    dispersion = StepSize.dispersion(family, pooled.summary());
    regions =
        Stream.generate(TrustRegion::new).limit(model.layout.strata).collect(Collectors.toList());
  }

  /** Measures the step from the quadratics' points to the estimate. */
  void measure(Map<String, Summary> summaries, List<Quadratic> quadratics, double[] estimate) {
    for (int k = 0; k < regions.size(); k++) {
      Summary summary = summaries.get(model.labels.get(k));
      Quadratic quadratic = quadratics.get(k);
      double[] step = Vectors.plus(model.layout.ofStratum(estimate, k), -1, quadratic.point);
      double decrement = Math.max(0, Symmetric.form(quadratic.information, step));
      double[] leverage = model.pick(model.basis.leverage(summary));
      StepSize size = StepSize.of(family, summary, leverage, step, decrement, dispersion);
      regions.get(k).update(step, size, quadratic.information);
    }
  }

  /** Lengthens every step to the move that the likelihood says is still to come. */
  void expect(Likelihood likelihood) {
    double longest = regions.stream().mapToDouble(region -> region.size().length).max().orElse(0);
    double pending = likelihood.pendingMove(longest);
    regions.forEach(region -> region.expect(pending));
  }

  /** Returns the largest fraction of the step that stays within every trust region. */
  double commonFraction() {
    return regions.stream().mapToDouble(TrustRegion::fraction).min().orElse(1);
  }

  /** Returns the step as measured, with the trial that is to follow it. */
  NewtonStep leadingTo(double[] nextTrial) {
    return new NewtonStep(
        family.isQuadratic() ? Kind.FINAL : Kind.REGULAR,
        regions.stream().map(TrustRegion::size).collect(Collectors.toList()),
        nextTrial);
  }
}
