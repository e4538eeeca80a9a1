package org.modac.solver.internal.ordinal;

import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Binomial;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/**
 * The cumulative logit model, logit P(y > k) = a(k) + x'β, fitted as stacked binary regressions
 * (Tang 2018, appendix F). Each row gives the indicator of y > k for every level k but the last. A
 * row's indicators are dependent, so standard errors are always the sandwich clustered by row. The
 * estimate is consistent, but is not the maximum likelihood estimate, which {@link Cumulative}
 * gives.
 */
public final class Ordinal extends OrderedFamily {
  private static final long serialVersionUID = 1L;

  /** Creates the family for levels in rising order, whose responses are coded from 0. */
  public Ordinal(List<String> levels) {
    super(levels);
  }

  /** Returns the family of one indicator. */
  static Family binary() {
    return new Binomial();
  }

  @Override
  public Family withLevels(List<String> labels) {
    return new Ordinal(labels);
  }

  @Override
  public String name() {
    return "ordinal";
  }

  @Override
  public double mean(double predictor) {
    return binary().mean(predictor);
  }

  @Override
  public double slope(double predictor) {
    return binary().slope(predictor);
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return Double.NaN;
  }

  /**
   * Returns the deviance of the cut points alone; NaN with an offset, which leaves no closed form.
   */
  @Override
  public double nullDeviance(double[] sums, double intercept) {
    double total = Vectors.sum(sums, levels.size());
    return sums[levels.size()] > 0
        ? Double.NaN
        : IntStream.range(1, levels.size())
            .mapToDouble(cut -> Vectors.sum(sums, cut))
            .map(below -> devianceOf(below, total) + devianceOf(total - below, total))
            .sum();
  }

  @Override
  public Link link() {
    return Link.LOGIT;
  }

  @Override
  Point fit(BlockMatrix matrix, LassoOptions lasso) {
    return new CumulativeLogits(this, matrix).fit(lasso);
  }

  @Override
  Summary summarise(BlockMatrix matrix, Point point, BlockSummary.Covariance covariance) {
    return new CumulativeLogits(this, matrix).summarise(point);
  }
}
