package org.modac.solver.internal.pass;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.summary.PassEstimate;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * A pass that summarises all rows at one point b and ends with the Newton step b + J⁻¹·score. It
 * serves a model whose summaries add up to its score and information with no further work.
 */
public final class NewtonStep implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Basis basis;
  private final double[] point;
  private final PassPlan evaluation;

  private NewtonStep(Basis basis, double[] point, PassPlan evaluation) {
    this.basis = basis;
    this.point = point.clone();
    this.evaluation = evaluation;
  }

  /**
   * Makes the pass and returns the step that it found.
   *
   * @param evaluation gives the plan that summarises all rows at a point
   */
  public static Solution take(
      Passes passes, Basis basis, double[] point, Function<Point, PassPlan> evaluation) {
    Summaries sums = passes.run(new NewtonStep(basis, point, evaluation.apply(basis.point(point))));
    return sums.estimate()
        .map(estimate -> Solution.restore(basis, sums.pooled(), estimate))
        .orElseGet(() -> Solution.from(basis, sums.pooled(), point));
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    return evaluation.start(sink);
  }

  @Override
  public Optional<PassEstimate> solve(Design design, Summary pooled) {
    return Optional.of(Solution.from(basis, pooled, point).toEstimate());
  }

  @Override
  public Optional<Question> question() {
    return evaluation.question();
  }
}
