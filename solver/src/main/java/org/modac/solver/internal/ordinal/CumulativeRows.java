package org.modac.solver.internal.ordinal;

import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/**
 * A block's cumulative link likelihood at one point. A row of level k has the probability p = F(u)
 * − F(v), with u = a(k − 1) + x'β at the cut point below it and v = a(k) + x'β at the one above.
 */
final class CumulativeRows {
  /** A row whose cut points have crossed is evaluated at this gap, and reported as out of range. */
  private static final double RESCUE_GAP = 0.01;

  /** The curvature per unit of weight that keeps the cut points around an empty level together. */
  private static final double STIFFNESS = 1e5;

  private final Cumulative family;
  private final BlockMatrix matrix;
  private final Outcomes outcomes;
  private final List<Column> columns;
  private final double[] coefficients;
  private final int size;
  private final int width;
  private final int cuts;
  private final RangeSums range;

  /** Per row, the derivatives of w·log p in u and in v. */
  private final double[][] scores;

  /** Per row, minus the second derivatives in uu, uv and vv. */
  private final double[][] curvatures;

  private double deviance;

  CumulativeRows(Cumulative family, BlockMatrix matrix, Point point) {
    this.family = family;
    this.matrix = matrix;
    outcomes = matrix.outcomes();
    columns = CutColumns.of(matrix, family.levels());
    coefficients = point.over(columns);
    size = matrix.size();
    width = matrix.columns().size();
    cuts = columns.size() - width;
    range = new RangeSums(Vectors.sum(outcomes.weight, size), family.link().unit());
    scores = new double[2][size];
    curvatures = new double[3][size];
    double[] shared = new double[size];
    matrix.predict(coefficients, shared);
    for (int i = 0; i < size; i++) {
      if (outcomes.weight[i] > 0) {
        evaluate(i, shared[i]);
      }
    }
  }

  private void evaluate(int row, double shared) {
    Link link = family.link();
    int level = (int) outcomes.response[row];
    boolean lowest = level == 0;
    boolean highest = level == cuts;
    double below = lowest ? 0 : shared + coefficients[width + level - 1];
    double above = highest ? 0 : shared + coefficients[width + level];
    // Far in a tail both ends are moved in together, and the log-likelihood goes on as a line.
    double inner = lowest ? above : highest ? below : Math.max(above, Math.min(below, 0));
    double excess = inner + link.withinTails(-inner);
    double u = below - excess;
    double v = above - excess;
    if (!lowest && !highest && u <= v) {
      range.addOutside(0);
      u = v + RESCUE_GAP;
    }
    // The difference is taken in the tail where it keeps its digits.
    double p =
        !highest && v > 0
            ? link.mean(-v) - (lowest ? 0 : link.mean(-u))
            : (lowest ? 1 : family.mean(u)) - (highest ? 0 : family.mean(v));
    if (!(p > 0)) {
      range.addOutside(0);
      return;
    }
    double du = lowest ? 0 : family.slope(u) / p;
    double dv = highest ? 0 : -family.slope(v) / p;
    double weight = outcomes.weight[row];
    deviance -= 2 * weight * (Math.log(p) + (du + dv) * excess);
    scores[0][row] = weight * du;
    scores[1][row] = weight * dv;
    curvatures[0][row] = lowest ? 0 : weight * (du * du + link.curvature(-u) / p);
    curvatures[1][row] = weight * du * dv;
    curvatures[2][row] = highest ? 0 : weight * (dv * dv - link.curvature(-v) / p);
  }

  Summary summarise(BlockSummary.Covariance covariance) {
    double[][] information = crossProducts(curvatures);
    double[] score =
        Arrays.copyOf(matrix.transposeTimes(Vectors.plus(scores[0], 1, scores[1])), columns.size());
    for (int cut = 0; cut < cuts; cut++) {
      score[width + cut] = Vectors.sum(atCut(cut, scores[0], scores[1]), size);
    }
    penaliseCrossing(score, information);
    double[][] meat = null;
    if (covariance == BlockSummary.Covariance.ROBUST) {
      meat = crossProducts(new double[][] {product(0, 0), product(0, 1), product(1, 1)});
    }
    Summary summary = new Summary(columns, matrix.origins(), information, meat);
    CutColumns.complete(summary, family, matrix, total(curvatures), coefficients, score, deviance);
    summary.extras().putAll(range.asExtras());
    return summary;
  }

  /** The rows of a level keep its cut points apart. For a level with no row this penalty must. */
  private void penaliseCrossing(double[] score, double[][] information) {
    double stiffness = STIFFNESS * Vectors.sum(outcomes.weight, size);
    for (int j = width + 1; j < score.length; j++) {
      double crossing = coefficients[j] - coefficients[j - 1];
      if (crossing > 0) {
        deviance += stiffness * crossing * crossing;
        range.addPenalty(stiffness * crossing * crossing);
        score[j] -= stiffness * crossing;
        score[j - 1] += stiffness * crossing;
        information[j][j] += stiffness;
        information[j - 1][j - 1] += stiffness;
        information[j][j - 1] -= stiffness;
      }
    }
  }

  private double[] product(int first, int second) {
    double[] product = new double[size];
    Arrays.setAll(product, i -> scores[first][i] * outcomes.perCopy(scores[second][i], i));
    return product;
  }

  /** Returns uu + 2·uv + vv, which belongs to a change of u and v together. */
  private double[] total(double[][] parts) {
    double[] total = new double[size];
    Arrays.setAll(total, i -> Math.max(0, parts[0][i] + 2 * parts[1][i] + parts[2][i]));
    return total;
  }

  /** Returns each row's value in u if the cut point is just below it, and in v if just above. */
  private double[] atCut(int cut, double[] inU, double[] inV) {
    double[] values = new double[size];
    Arrays.setAll(
        values,
        i -> outcomes.response[i] == cut + 1 ? inU[i] : outcomes.response[i] == cut ? inV[i] : 0);
    return values;
  }

  /** Returns Σ Z'MZ, with each row's M given as uu, uv and vv, and Z the derivative of (u, v). */
  private double[][] crossProducts(double[][] parts) {
    double[][] sums = Arrays.copyOf(matrix.gram(total(parts)), columns.size());
    double[] inU = Vectors.plus(parts[0], 1, parts[1]);
    double[] inV = Vectors.plus(parts[2], 1, parts[1]);
    for (int cut = 0; cut < cuts; cut++) {
      int j = width + cut;
      sums[j] = Arrays.copyOf(matrix.transposeTimes(atCut(cut, inU, inV)), j + 1);
      sums[j][j] = Vectors.sum(atCut(cut, parts[0], parts[2]), size);
      if (cut > 0) {
        sums[j][j - 1] = Vectors.sum(atCut(cut, new double[size], parts[1]), size);
      }
    }
    return sums;
  }
}
