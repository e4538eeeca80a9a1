package org.modac.solver.internal.ordinal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** The columns of an ordered model: those of a block, then one for each cut point. */
final class CutColumns {
  private CutColumns() {}

  static List<Column> of(BlockMatrix matrix, List<String> levels) {
    List<Column> columns = new ArrayList<>(matrix.columns());
    levels.subList(0, levels.size() - 1).forEach(level -> columns.add(Design.cutAbove(level)));
    return columns;
  }

  /** Fills in all of a summary but its matrices, given the working weights of the slopes. */
  static void complete(
      Summary summary,
      OrderedFamily family,
      BlockMatrix matrix,
      double[] weight,
      double[] coefficients,
      double[] score,
      double deviance) {
    int width = matrix.columns().size();
    BlockSummary.describe(summary, matrix, weight);
    for (Margin margin : Margin.values()) {
      // A cut point's column counts every row once, as the constant does.
      double[] values = Arrays.copyOf(summary.get(margin), score.length);
      Arrays.fill(values, width, values.length, values[0]);
      summary.set(margin, values);
    }
    for (int j = width; j < score.length; j++) {
      summary.get(Margin.FOURTH_POWERS)[j] = summary.information()[j][j];
    }
    summary.set(Margin.SCORE, score);
    summary.set(Margin.POINT, coefficients);
    summary.set(Total.DEVIANCE, deviance);
    summary.set(Total.EVALUATED_DEVIANCE, deviance);
    boolean degenerate =
        summary.get(Total.ROWS) > 0 && family.isDegenerate(matrix.outcomes(), matrix.size());
    summary.set(Total.DEGENERATE_BLOCKS, degenerate ? 1 : 0);
    summary.set(
        Total.BLOCK_PARAMETERS, (double) Arrays.stream(coefficients).filter(b -> b != 0).count());
    summary.setResponseSums(family.responseSums(matrix.outcomes(), matrix.size()));
  }
}
