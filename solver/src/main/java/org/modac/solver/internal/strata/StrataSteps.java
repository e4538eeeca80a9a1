package org.modac.solver.internal.strata;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.NewtonStep.Kind;
import org.modac.solver.internal.newton.Secant;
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
  private final Likelihood rows;

  /** The last trial at which every row was in range. */
  double[] inRange;

  /** Takes the likelihood that the summaries come from, or null. */
  StrataSteps(StrataModel model, PooledFit pooled, Likelihood rows) {
    this.rows = rows;
    this.model = model;
    family = pooled.family();
    inRange = model.pooledFlat();
    dispersion = StepSize.dispersion(family, pooled.summary());
    regions =
        Stream.generate(TrustRegion::new).limit(model.layout.strata).collect(Collectors.toList());
  }

  /** Rejects a trial that leaves a row out of the model's range, for one half as far. */
  Optional<NewtonStep> retreat(Map<String, Summary> summaries, double[] trial) {
    boolean outside = false;
    for (int k = 0; k < regions.size(); k++) {
      if (RangeSums.in(summaries.get(model.labels.get(k)).extras()).hasOutside()) {
        outside = true;
        regions.get(k).retreat();
      }
    }
    if (outside) {
      return Optional.of(NewtonStep.rejected(Vectors.times(0.5, Vectors.plus(trial, 1, inRange))));
    }
    inRange = trial;
    return Optional.empty();
  }

  /** Measures the step to the estimate from the points at which the rows were evaluated. */
  void measure(Map<String, Summary> summaries, List<Quadratic> quadratics, double[] estimate) {
    for (int k = 0; k < regions.size(); k++) {
      Summary summary = summaries.get(model.labels.get(k));
      Quadratic quadratic = quadratics.get(k);
      double[] step = Vectors.plus(model.layout.ofStratum(estimate, k), -1, quadratic.point);
      double decrement = Math.max(0, Symmetric.form(quadratic.information, step));
      double[] leverage = model.pick(model.basis.leverage(summary));
      StepSize size = StepSize.of(family, summary, leverage, step, decrement, dispersion);
      size = rows == null ? size : rows.gap(summary).map(size::plus).orElse(size);
      regions.get(k).update(step, size, quadratic.information);
      if (Secant.suits(family, summary)) {
        regions.get(k).correct(quadratic.point, quadratic.information);
      }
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
    return regions.stream().mapToDouble(TrustRegion::fraction).reduce(1, Math::min);
  }

  /** Returns the step as measured, with the trial that is to follow it. */
  NewtonStep leadingTo(double[] nextTrial) {
    return new NewtonStep(
        family.isQuadratic() ? Kind.FINAL : Kind.REGULAR,
        regions.stream().map(TrustRegion::size).collect(Collectors.toList()),
        nextTrial);
  }
}
