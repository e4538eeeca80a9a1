package org.modac.solver.internal.pass;

import java.util.Map;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lasso.BlockLasso;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.summary.Point;

/** Fits the blocks of one task in turn, each with a warm start from the one before. */
final class BlockFitter {
  private final Family family;
  private final LassoOptions options;
  private Point last;

  BlockFitter(Family family, LassoOptions options) {
    this.family = family;
    this.options = options;
  }

  /**
   * Returns the block as a matrix, centred as the earlier blocks were, so their estimate applies.
   */
  BlockMatrix matrixOf(Block block) {
    return BlockMatrix.of(block, last == null ? Map.of() : last.origins());
  }

  double[] fit(BlockMatrix matrix) {
    double[] estimate =
        new BlockLasso(matrix, family, options)
            .fit(last == null ? null : last.over(matrix.columns()));
    last = new Point(matrix.origins(), matrix.columns(), estimate);
    return estimate;
  }

  double[] interceptOnly(BlockMatrix matrix) {
    double[] estimate = new double[matrix.columns().size()];
    estimate[0] = family.start(matrix.outcomes(), matrix.size());
    return estimate;
  }
}
