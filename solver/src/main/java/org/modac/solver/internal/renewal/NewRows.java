package org.modac.solver.internal.renewal;

import java.util.Map;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.ordinal.Cumulative;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** The rows that are added to a total, which can be fitted together with any quadratic. */
public final class NewRows {
  /** A fit of the rows plus a quadratic, and the rows' own summary at its point. */
  static final class Joint {
    final PooledFit fit;
    final Summary part;

    private Joint(PooledFit fit, Summary part) {
      this.fit = fit;
      this.part = part;
    }
  }

  final FitOptions options;
  final Design design;
  final Likelihood likelihood;

  /** The summaries of the first pass, at the blocks' own lasso estimates, which are finite. */
  final Summaries first;

  private final Summary start;
  private final Passes passes;

  /** Takes the rows, and the result of their first pass. */
  public NewRows(FitOptions options, Design design, Passes passes, Summaries first) {
    this.options = options;
    this.design = design;
    this.passes = passes;
    this.first = first;
    likelihood = Scheme.of(options.family).likelihood(options, design, first.pooled(), passes);
    start = likelihood.start().orElse(first.pooled());
  }

  /** Returns the MODAC estimator from a quadratic and the first pass. */
  Solution startWith(Summary quadratic) {
    Summary sum = SumLikelihood.plus(quadratic, start);
    return Solution.of(ModelColumns.of(design, sum.columns()), sum, j -> false);
  }

  /** Frees the cut points around a level of an ordered response that only the new rows have. */
  void releaseCutPoints(Summary earlier, Summary own) {
    if (options.family instanceof Cumulative) {
      ((Cumulative) options.family).release(earlier, own.responseSums());
    }
  }

  /** Minimises the quadratic plus the rows' deviance, by Newton passes. */
  Joint fitWith(Summary quadratic) {
    SumLikelihood sum = new SumLikelihood(likelihood, Map.of(Summaries.POOLED, quadratic));
    PooledFit fit = Scheme.of(options.family).refine(options, startWith(quadratic), sum, passes);
    Summary part = sum.partOf(fit.summary());
    // There is none if every pass that was allowed went to a rejected trial.
    return new Joint(fit, part == null ? likelihood.pooled(pointOf(fit.solution())) : part);
  }

  /** Returns the rows' summary in a joint fit, complete for storing. */
  Summary finish(Joint joint) {
    Summary part = joint.part;
    likelihood.addMeat(part, pointOf(joint.fit.solution()));
    // Later passes may read a sorted copy, which leaves out the rows of weight zero.
    part.set(Total.ZERO_WEIGHT_ROWS, first.pooled().get(Total.ZERO_WEIGHT_ROWS));
    return part;
  }

  static Point pointOf(Solution solution) {
    return solution.basis().point(solution.point());
  }
}
