package org.modac.solver.internal.fit;

import java.util.BitSet;
import java.util.List;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Merges finished fits of one model from their summaries alone. */
public final class Combination {
  private Combination() {}

  /** Makes a fit's summary count as one block at its own estimate, for the test of disagreement. */
  public static Summary asBlock(PooledFit fit) {
    Summary summary = fit.summary();
    summary.set(Total.BLOCKS, 1);
    summary.set(Total.BLOCK_PARAMETERS, fit.rank());
    summary.set(Total.DEGENERATE_BLOCKS, 0);
    summary.set(
        Total.EVALUATED_DEVIANCE,
        fit.hasEstimates() ? fit.solution().deviance() : summary.get(Total.DEVIANCE));
    return summary;
  }

  /**
   * Solves the sum of several fits' summaries.
   *
   * @param separatedParts how many of them had separated terms
   */
  public static PooledFit solve(Family family, Design design, Summary sum, int separatedParts) {
    return solve(family, design, sum, separatedParts, List.of());
  }

  /** Solves a sum in which the coefficients of some columns are known to be infinite. */
  public static PooledFit solve(
      Family family, Design design, Summary sum, int separatedParts, List<Column> infinite) {
    ModelColumns model = ModelColumns.of(design, sum.columns());
    Solution solution = Solution.of(model, sum, j -> false);
    BitSet aliased = new BitSet();
    BitSet separated = new BitSet();
    double[] variances = solution.modelVariances();
    double[] squares =
        new Point(sum.origins(), sum.columns(), sum.get(Margin.SQUARES)).over(model.columns());
    for (int j = 0; j < variances.length; j++) {
      aliased.set(j, solution.isDropped(j));
      // A standard error of thirty on the scale of the predictor is left only by separation.
      double scale = model.columns().get(j).isIndicator() ? sum.get(Margin.SUM)[0] : squares[j];
      separated.set(
          j,
          infinite.contains(model.columns().get(j))
              || (separatedParts > 0 && variances[j] * scale / sum.get(Total.ROWS) > 1e3));
    }
    boolean exact = family.isQuadratic() && !solution.hasSandwich();
    return new PooledFit(
        family,
        solution,
        new PooledFit.Convergence(
            solution.basis().report(solution.estimate()), aliased, separated, List.of(), exact));
  }
}
