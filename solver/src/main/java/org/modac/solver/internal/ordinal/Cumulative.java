package org.modac.solver.internal.ordinal;

import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The cumulative link model g(P(y ≤ k)) = −a(k) − x'β, by maximum likelihood (McCullagh 1980). The
 * slopes are those of MASS::polr, and each a(k) is minus its threshold. The information is the
 * observed one, so the passes are Newton's and converge as under a canonical link.
 */
public final class Cumulative extends OrderedFamily {
  private static final long serialVersionUID = 1L;

  /** Keeps a cut point finite when no row is on one side of it. */
  private static final double LEAST_SHARE = 1e-9;

  private final Link link;

  /** Creates the family for levels in rising order, whose responses are coded from 0. */
  public Cumulative(List<String> levels, Link link) {
    super(levels);
    this.link = link;
  }

  @Override
  public Family withLevels(List<String> labels) {
    return new Cumulative(labels, link);
  }

  /** Starts from the block's stacked logits, matched to the link in level and in slope. */
  @Override
  Point fit(BlockMatrix matrix, LassoOptions lasso) {
    List<Column> columns = CutColumns.of(matrix, levels);
    double[] estimate = new Ordinal(levels).fit(matrix, lasso).over(columns);
    double scale = Link.LOGIT.slope(0) / slope(cutFor(0.5));
    double constant = estimate[0];
    int width = matrix.columns().size();
    Arrays.setAll(
        estimate,
        j -> j < width ? scale * estimate[j] : cutFor(Link.LOGIT.mean(constant + estimate[j])));
    estimate[0] = 0;
    return new Point(matrix.origins(), columns, estimate);
  }

  /** Returns the predictor at which this share of the rows is above a cut point. */
  private double cutFor(double share) {
    return -link.of(Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, 1 - share)));
  }

  @Override
  Summary summarise(BlockMatrix matrix, Point point, BlockSummary.Covariance covariance) {
    return new CumulativeRows(this, matrix, point).summarise(covariance);
  }

  @Override
  public double[] nullModel(Family family, Basis basis, double[] sums) {
    double[] coefficients = new double[basis.size()];
    double total = Vectors.sum(sums, levels.size());
    for (int cut = 0; cut < levels.size() - 1; cut++) {
      coefficients[basis.model().columns().indexOf(Design.cutAbove(levels.get(cut)))] =
          cutFor(1 - Vectors.sum(sums, cut + 1) / total);
    }
    return coefficients;
  }

  /**
   * Takes out of a summary the penalty that held the cut points around an empty level together, for
   * each level that other rows have. In a sum with those rows it would outweigh them all.
   *
   * @param sums the response sums of all those rows
   */
  public void release(Summary summary, double[] sums) {
    for (int level = 1; level < levels.size() - 1; level++) {
      if (summary.responseSums()[level] == 0 && sums[level] > 0) {
        int below = summary.indexOf(Design.cutAbove(levels.get(level - 1)));
        int above = summary.indexOf(Design.cutAbove(levels.get(level)));
        // No row links the two cut points, so this entry is the penalty's alone.
        double stiffness = -Symmetric.get(summary.information(), above, below);
        double crossing = summary.get(Margin.POINT)[above] - summary.get(Margin.POINT)[below];
        Symmetric.add(summary.information(), above, above, -stiffness);
        Symmetric.add(summary.information(), below, below, -stiffness);
        Symmetric.add(summary.information(), above, below, stiffness);
        summary.get(Margin.SCORE)[above] += stiffness * crossing;
        summary.get(Margin.SCORE)[below] -= stiffness * crossing;
        summary.set(Total.DEVIANCE, summary.get(Total.DEVIANCE) - stiffness * crossing * crossing);
      }
    }
  }

  /** Tells whether some level has no row. */
  public boolean lacksLevels(Summary summary) {
    return Arrays.stream(summary.responseSums(), 0, levels.size()).anyMatch(weight -> weight == 0);
  }

  @Override
  public String name() {
    return "cumulative";
  }

  @Override
  public String description() {
    return name() + ", " + Vocabulary.word(link) + " link";
  }

  @Override
  public Link link() {
    return link;
  }

  /** Returns P(y > k) for the predictor a(k) + x'β. */
  @Override
  public double mean(double predictor) {
    return link.complement(-predictor);
  }

  @Override
  public double slope(double predictor) {
    return link.slope(-predictor);
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return deviance;
  }

  /** Returns −2 log L of the cut points alone; NaN with an offset, which leaves no closed form. */
  @Override
  public double nullDeviance(double[] sums, double intercept) {
    double total = Vectors.sum(sums, levels.size());
    return sums[levels.size()] > 0
        ? Double.NaN
        : Arrays.stream(sums, 0, levels.size()).map(weight -> devianceOf(weight, total)).sum();
  }
}
