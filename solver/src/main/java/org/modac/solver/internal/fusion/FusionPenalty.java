package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The penalty of FLARCC (Tang and Song 2016). On standardised columns, a difference of neighbours
 * has the weight 1 / (|initial difference|^r · range^s), and the coefficient nearest zero has α /
 * (|initial value|^r · responseScale^s). An intercept is never drawn to zero, since its zero
 * depends on the origins.
 */
public final class FusionPenalty implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A difference below this share of a column's size is a tie, which any λ merges. */
  private static final double TIE = 1e-12;

  /** Stands for an infinite weight or slope, and unlike one can be multiplied by zero. */
  private static final double STEEPEST = 1e200;

  public final FusionOptions options;
  final Chains chains;
  final double[] initial;
  private final double responseScale;

  /** For each contrast: its weight in raw units, and its column's variance. */
  private final double[] weights;

  private final double[] variances;

  /**
   * Orders the strata and weights the contrasts.
   *
   * @param initial the flat unpenalised estimate
   * @param spread each column's standard deviation; 1 for the intercept
   * @param range the range of each fused column's estimates, in raw units
   * @param interceptColumn −1 if there is none
   * @param responseScale the unit of the linear predictor
   */
  public FusionPenalty(
      FusionOptions options,
      Layout layout,
      double[] initial,
      double[] spread,
      double[] range,
      int interceptColumn,
      double responseScale) {
    this.options = options;
    this.initial = initial.clone();
    this.responseScale = responseScale > 0 ? responseScale : 1;
    chains = new Chains(layout, initial);
    weights = new double[layout.size()];
    variances = new double[layout.size()];
    double[] contrasts = chains.contrasts(initial);
    for (int column = 0; column < layout.columns(); column++) {
      double sd = spread[column] > 0 ? spread[column] : 1;
      int start = chains.start(column);
      int last = chains.end(column) - 1;
      double tie = TIE * Math.max(this.responseScale, sd * Math.abs(contrasts[last]));
      for (int i = start; i < last; i++) {
        weights[i] = weight(sd, sd * contrasts[i], sd * range[column], tie);
      }
      if (column != interceptColumn && options.sparsity > 0) {
        weights[last] =
            weight(
                options.sparsity * sd,
                sd * Math.abs(contrasts[last]),
                this.responseScale,
                TIE * this.responseScale);
      }
      Arrays.fill(variances, start, last + 1, sd * sd);
    }
  }

  private double weight(double factor, double size, double range, double tie) {
    double adaptive = Math.pow(size > tie ? size : 0, -options.adaptivePower);
    return Math.min(
        STEEPEST, factor * adaptive * Math.pow(range > tie ? range : 0, -options.rangePower));
  }

  boolean penalises(int contrast) {
    return weights[contrast] > 0;
  }

  /** Returns the derivative of the penalty in the size of each contrast. */
  double[] slopes(double lambda, double[] estimate) {
    double[] slopes = chains.contrasts(estimate);
    for (int i = 0; i < slopes.length; i++) {
      // Slopes are homogeneous, so raw units only multiply both arguments by the column's sd.
      slopes[i] =
          options.shape.slope(
              Math.min(STEEPEST, lambda * weights[i]),
              variances[i] * Math.abs(slopes[i]),
              options.concavity);
    }
    return slopes;
  }

  /** Returns whether every penalised contrast is zero, so that a larger λ changes nothing. */
  boolean isFullyFused(double[] estimate) {
    double[] contrasts = chains.contrasts(estimate);
    return IntStream.range(0, contrasts.length).noneMatch(i -> penalises(i) && contrasts[i] != 0);
  }

  /**
   * Returns the least λ at which SCAD or MCP shrinks a contrast that is not a tie. Both are flat
   * where the standardised contrast exceeds concavity·λ·weight.
   */
  double firstShrinkingLambda(double[] estimate) {
    return leastLambda(estimate, i -> variances[i] / options.concavity);
  }

  /**
   * Returns the least |contrast|·curvature / weight, apart from ties: the λ at which soft
   * thresholding would first give a zero if the contrasts were independent.
   */
  double leastLambda(double[] estimate, IntToDoubleFunction curvature) {
    double[] contrasts = chains.contrasts(estimate);
    return IntStream.range(0, contrasts.length)
        .filter(i -> penalises(i) && weights[i] < STEEPEST)
        .filter(i -> Math.abs(contrasts[i]) * Math.sqrt(variances[i]) > TIE * responseScale)
        .mapToDouble(i -> Math.abs(contrasts[i]) * curvature.applyAsDouble(i) / weights[i])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns λ in the units of the loss: it has the response's units to the power 1 + r + s. */
  double inDevianceUnits(double lambda) {
    return lambda * Math.pow(responseScale, 1 - options.adaptivePower - options.rangePower);
  }
}
