package org.modac.solver.internal.pass;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * The second pass of majority voting (Chen and Xie 2014). Each block gives its whole lasso estimate
 * bₖ and its information Jₖ. The score is left at zero, so over the elected columns A the sum
 * solves to (ΣA'JₖA)⁻¹ ΣA'Jₖbₖ. An elected term thus regains what a block gave to terms that are
 * correlated with it.
 */
public final class VotingPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  private final Family family;
  private final LassoOptions lasso;

  public VotingPlan(Family family, LassoOptions lasso) {
    this.family = family;
    this.lasso = lasso;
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
      Arrays.fill(summary.get(Margin.SCORE), 0);
      sink.accept(Summaries.POOLED, summary);
    };
  }
}
