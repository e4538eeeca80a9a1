package org.modac.solver.internal.analysis;

import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.Combination;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * A fit without its rows: all that is stored, and all that fusing, combining and predicting need.
 */
public final class FitSummary {
  /** What the summaries were taken from. */
  public enum Source {
    /** One set of rows, at the fit's estimate. */
    ROWS,
    /** One set of rows, at the blocks' own estimates, from which voting selected. */
    VOTES,
    /** Several fits, each at its own estimate. */
    FITS
  }

  public final Model model;
  public final Summaries summaries;
  final Source source;
  final PooledFit.Convergence convergence;

  /** The pooled fit, if it has been solved already. */
  private PooledFit solved;

  public FitSummary(
      Model model, Summaries summaries, Source source, PooledFit.Convergence convergence) {
    this.model = model;
    this.summaries = summaries;
    this.source = source;
    this.convergence = convergence;
  }

  /** Takes a sum of fits that has been solved. */
  public FitSummary(Model model, Summaries summaries, PooledFit sum) {
    this(model, summaries, Source.FITS, sum.convergence());
    solved = sum;
  }

  /** Tells whether any coefficient has an estimate. If none has, the fit serves only in a sum. */
  public boolean hasEstimates() {
    return convergence.hasEstimates();
  }

  /** Returns a copy without the strata, for solving and merging change a summary. */
  public FitSummary pooledCopy() {
    Summaries copies = new Summaries();
    copies.add(Summaries.POOLED, summaries.pooled().copy());
    return new FitSummary(model, copies, source, convergence);
  }

  /** Returns the pooled fit as it was; after voting, the one-pass MODAC fit. */
  public PooledFit pooledFit() {
    solved = solved == null ? solve(summaries.pooled()) : solved;
    return solved;
  }

  private PooledFit solve(Summary summary) {
    if (!hasEstimates()) {
      return PooledFit.withoutEstimates(model.family(), model.design(), summary);
    }
    if (source == Source.VOTES) {
      return Combination.solve(model.family(), model.design(), summary, 0);
    }
    ModelColumns columns = ModelColumns.of(model.design(), summary.columns());
    Basis basis =
        new Basis(
            columns,
            summary.origins(),
            j -> convergence.isAliased(j) && summary.indexOf(columns.columns().get(j)) >= 0);
    double[] point =
        new Point(summary.origins(), summary.columns(), summary.get(Margin.POINT))
            .over(columns.columns());
    return new PooledFit(model.family(), Solution.from(basis, summary, point), convergence);
  }
}
