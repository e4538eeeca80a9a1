package org.modac.solver.internal.fit;

import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.summary.BlockSummary;

/** The statistical choices of a fit. */
public final class FitOptions {
  public final Family family;
  public final LassoOptions lasso;
  public final BlockSummary.Covariance covariance;
  public final Refine refine;

  public FitOptions(
      Family family, LassoOptions lasso, BlockSummary.Covariance covariance, Refine refine) {
    this.family = family;
    this.lasso = lasso;
    this.covariance = covariance;
    this.refine = refine;
  }
}
