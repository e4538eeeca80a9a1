package org.modac.solver.internal.ordinal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.lasso.BlockLasso;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * A block's binary regressions of y > k, one for each cut point k. They share the covariates, so
 * the stacked rows are never formed.
 */
final class CumulativeLogits {
  private static final int INTERCEPT_STEPS = 6;

  /** Bounds a Newton step in logits, which overshoots where the probabilities are near 0 or 1. */
  private static final double MAX_INTERCEPT_STEP = 1.5;

  private final Ordinal family;
  private final BlockMatrix matrix;
  private final Outcomes outcomes;
  private final int size;
  private final int width;
  private final int cuts;

  /** The block's columns, then one for each cut point. */
  private final List<Column> columns;

  private final WorkingRows rows;
  private final double[] shared;
  private final double[] indicators;

  CumulativeLogits(Ordinal family, BlockMatrix matrix) {
    this.family = family;
    this.matrix = matrix;
    outcomes = matrix.outcomes();
    size = matrix.size();
    width = matrix.columns().size();
    cuts = family.levels().size() - 1;
    columns = CutColumns.of(matrix, family.levels());
    rows = new WorkingRows(size);
    shared = new double[size];
    indicators = new double[size];
  }

  private double evaluateCut(int cut, double intercept) {
    for (int i = 0; i < size; i++) {
      indicators[i] = outcomes.response[i] > cut ? 1 : 0;
      rows.predictor[i] = shared[i] + intercept;
    }
    return family.evaluate(indicators, outcomes.weight, rows);
  }

  /**
   * Returns a start: slopes from the lasso at the cut nearest the median, then each intercept by
   * Newton steps.
   */
  Point fit(LassoOptions lasso) {
    double[] weights = family.responseSums(outcomes, size);
    double total = Vectors.sum(weights, cuts + 1);
    int median =
        IntStream.range(0, cuts)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    cut -> Math.abs(Vectors.sum(weights, cut + 1) - total / 2)))
            .orElseThrow();
    double[] codes = Arrays.copyOf(outcomes.response, size);
    Arrays.setAll(indicators, i -> codes[i] > median ? 1 : 0);
    System.arraycopy(indicators, 0, outcomes.response, 0, size);
    double[] estimate =
        Arrays.copyOf(new BlockLasso(matrix, Ordinal.binary(), lasso).fit(null), columns.size());
    System.arraycopy(codes, 0, outcomes.response, 0, size);
    matrix.predict(estimate, shared);
    for (int cut = 0; cut < cuts && total > 0; cut++) {
      for (int step = 0; step < INTERCEPT_STEPS; step++) {
        evaluateCut(cut, estimate[width + cut]);
        estimate[width + cut] +=
            Math.max(
                -MAX_INTERCEPT_STEP,
                Math.min(
                    MAX_INTERCEPT_STEP,
                    Vectors.sum(rows.score, size) / Vectors.sum(rows.weight, size)));
      }
    }
    return new Point(matrix.origins(), columns, estimate);
  }

  Summary summarise(Point point) {
    double[] coefficients = point.over(columns);
    matrix.predict(coefficients, shared);
    double[] weight = new double[size];
    double[] score = new double[size];
    double[][] scores = new double[cuts][];
    double[][] information = new double[columns.size()][];
    double deviance = 0;
    for (int cut = 0; cut < cuts; cut++) {
      deviance += evaluateCut(cut, coefficients[width + cut]);
      Vectors.add(weight, 1, rows.weight, size);
      Vectors.add(score, 1, rows.score, size);
      scores[cut] = rows.score.clone();
      information[width + cut] = Arrays.copyOf(matrix.transposeTimes(rows.weight), width + cut + 1);
      information[width + cut][width + cut] = information[width + cut][0];
    }
    System.arraycopy(matrix.gram(weight), 0, information, 0, width);
    Summary summary = new Summary(columns, matrix.origins(), information, meat(score, scores));
    double[] gradient = Arrays.copyOf(matrix.transposeTimes(score), columns.size());
    for (int cut = 0; cut < cuts; cut++) {
      gradient[width + cut] = Vectors.sum(scores[cut], size);
    }
    CutColumns.complete(summary, family, matrix, weight, coefficients, gradient, deviance);
    // The stacked deviance counts a row once for each cut point.
    summary.set(Total.BLOCK_PARAMETERS, summary.get(Total.BLOCK_PARAMETERS) * cuts);
    return summary;
  }

  /**
   * Returns Σ uu' over rows. With s(k) a row's residual at cut k, its score u is x·Σ s(k) followed
   * by each s(k).
   */
  private double[][] meat(double[] score, double[][] scores) {
    double[] product = new double[size];
    Arrays.setAll(product, i -> score[i] * outcomes.perCopy(score[i], i));
    double[][] meat = Arrays.copyOf(matrix.gram(product), columns.size());
    for (int cut = 0; cut < cuts; cut++) {
      double[] own = scores[cut].clone();
      Arrays.setAll(own, i -> outcomes.perCopy(own[i], i));
      Arrays.setAll(product, i -> score[i] * own[i]);
      meat[width + cut] = Arrays.copyOf(matrix.transposeTimes(product), width + cut + 1);
      for (int other = 0; other <= cut; other++) {
        meat[width + cut][width + other] = Vectors.dot(own, scores[other]);
      }
    }
    return meat;
  }
}
