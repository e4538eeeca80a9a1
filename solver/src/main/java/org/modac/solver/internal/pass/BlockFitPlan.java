package org.modac.solver.internal.pass;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lasso.BlockLasso;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The map step of MODAC (Tang 2018, chapter III): each block is summarised at its own lasso
 * estimate b. The de-biased estimate b + J⁻¹·score is never formed, so a block's J may be singular.
 * The combined estimate is biased when blocks have few rows or events for each column.
 */
public final class BlockFitPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  /** What the blocks' estimates are for. */
  public enum Purpose {
    EXPANSION_POINT,
    VOTES
  }

  /** A stratum is fitted on its own in a block where it has this many rows per column. */
  private static final int ROWS_PER_COLUMN = 20;

  private final Family family;
  private final LassoOptions lasso;
  private final BlockSummary.Covariance covariance;
  private final Purpose purpose;

  public BlockFitPlan(
      Family family, LassoOptions lasso, BlockSummary.Covariance covariance, Purpose purpose) {
    this.family = family;
    this.lasso = lasso;
    this.covariance = covariance;
    this.purpose = purpose;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    BlockFitter fitter = new BlockFitter(family, lasso);
    // A Gaussian deviance equals its expansion about any point. The lasso is then needed only for
    // votes, as the centre of a ridge, or for the residuals of a sandwich.
    boolean skipsLasso =
        family.isQuadratic()
            && purpose == Purpose.EXPANSION_POINT
            && lasso.ridge == 0
            && covariance == BlockSummary.Covariance.MODEL;
    return block -> {
      BlockMatrix matrix = fitter.matrixOf(block);
      double[] estimate = skipsLasso ? fitter.interceptOnly(matrix) : fitter.fit(matrix);
      Summary summary = BlockSummary.at(matrix, family, estimate, covariance);
      summary.set(
          Total.BLOCK_PARAMETERS, (double) Arrays.stream(estimate).filter(b -> b != 0).count());
      boolean degenerate =
          summary.get(Total.ROWS) > 0 && family.isDegenerate(matrix.outcomes(), matrix.size());
      summary.set(Total.DEGENERATE_BLOCKS, degenerate ? 1 : 0);
      Set<List<String>> selected = new HashSet<>();
      for (int j = 1; j < estimate.length; j++) {
        if (estimate[j] != 0 && selected.add(matrix.columns().get(j).termKey())) {
          summary.get(Margin.VOTES)[j] = 1;
        }
      }
      addRidge(summary, lasso.ridge);
      sink.accept(Summaries.POOLED, summary);
      Point pooled = new Point(matrix.origins(), matrix.columns(), estimate);
      StrataSplitter.forEach(
          matrix,
          block.strata,
          (label, rows) -> {
            double[] point = pooled.over(rows.columns());
            if (skipsLasso) {
              point = fitter.interceptOnly(rows);
            } else if (rows.size() >= ROWS_PER_COLUMN * point.length) {
              point = new BlockLasso(rows, family, lasso).fit(point);
            }
            sink.accept(label, BlockSummary.at(rows, family, point, covariance));
          });
    };
  }

  /**
   * Adds ridge·Σw(x − x̄)² to each slope's diagonal entry of a block's information, with prior
   * weights w. That is the ridge per row on standardised columns.
   */
  public static void addRidge(Summary summary, double ridge) {
    double[] sum = summary.get(Margin.SUM);
    for (int j = 1; j < sum.length && sum[0] > 0 && ridge > 0; j++) {
      summary.information()[j][j] +=
          ridge * Math.max(0, summary.get(Margin.SQUARES)[j] - sum[j] * sum[j] / sum[0]);
    }
  }
}
