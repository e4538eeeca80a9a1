package org.modac.solver.internal.pass;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * The second pass of majority voting (Chen and Xie 2014). Each block gives its lasso estimate
 * without the terms that lost the vote, and its information. The score is left at zero, so the sum
 * solves to the weighted mean (ΣJₖ)⁻¹ ΣJₖbₖ of the estimates bₖ.
 */
public final class VotingPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final LassoOptions lasso;
  private final Set<List<String>> elected;

  /** Creates the plan for the terms with the given {@link Column#termKey keys}. */
  public VotingPlan(Family family, LassoOptions lasso, Set<List<String>> elected) {
    this.family = family;
    this.lasso = lasso;
    this.elected = Set.copyOf(elected);
  }

  @Override
  public boolean fitsBlocks() {
    return true;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    BlockFitter fitter = new BlockFitter(family, lasso);
    return block -> {
      BlockMatrix matrix = fitter.matrixOf(block);
      Summary summary =
          BlockSummary.at(matrix, family, fitter.fit(matrix), BlockSummary.Covariance.MODEL);
      double[] estimate = summary.get(Margin.POINT);
      double[] sum = summary.get(Margin.SUM);
      for (int j = 1; j < estimate.length; j++) {
        if (estimate[j] != 0 && !elected.contains(matrix.columns().get(j).termKey())) {
          // The intercept keeps the term's mean effect, so that origins do not matter.
          estimate[0] += estimate[j] * sum[j] / sum[0];
          estimate[j] = 0;
        }
      }
      Arrays.fill(summary.get(Margin.SCORE), 0);
      sink.accept(Summaries.POOLED, summary);
    };
  }
}
