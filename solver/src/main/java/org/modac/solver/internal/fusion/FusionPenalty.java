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

  /** A difference below this share of a column's size is a tie, which any λ closes. */
  private static final double TIE = 1e-12;

  /** Stands for an infinite weight or slope, and unlike one can be multiplied by zero. */
  private static final double STEEPEST = 1e200;

  public final FusionOptions options;
  final Chains chains;
  final double[] initial;
  private final double responseScale;

  /** For each term of the chains: its weight in raw units, and its column's variance. */
  private final double[] weights;

  private final double[] variances;

  /**
   * Orders the strata and weights the terms.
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
    double[] terms = chains.terms(initial);
    for (int column = 0; column < layout.columns(); column++) {
      double sd = spread[column] > 0 ? spread[column] : 1;
      int start = chains.start(column);
      int last = chains.end(column) - 1;
      double tie = TIE * Math.max(this.responseScale, sd * Math.abs(terms[last]));
      for (int i = start; i < last; i++) {
        weights[i] = weight(sd, sd * terms[i], sd * range[column], tie);
      }
      if (column != interceptColumn && options.sparsity > 0) {
        weights[last] =
            weight(
                options.sparsity * sd,
                sd * Math.abs(terms[last]),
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

  boolean penalises(int term) {
    return weights[term] > 0;
  }

  /** Returns the derivative of the penalty in the size of each term. */
  double[] slopes(double lambda, double[] estimate) {
    double[] slopes = chains.terms(estimate);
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

  /** Returns whether every penalised term is zero, so that a larger λ changes nothing. */
  boolean isExhausted(double[] estimate) {
    double[] terms = chains.terms(estimate);
    return IntStream.range(0, terms.length).noneMatch(i -> penalises(i) && terms[i] != 0);
  }

  /** Returns the least λ at which SCAD or MCP is no longer flat at some term that is not a tie. */
  double firstGrip(double[] estimate) {
    return leastLambda(estimate, i -> variances[i] / options.concavity);
  }

  /** Returns the least λ at which the lasso would close a term that has the given stiffness. */
  double leastLambda(double[] estimate, IntToDoubleFunction stiffness) {
    double[] terms = chains.terms(estimate);
    return IntStream.range(0, terms.length)
        .filter(i -> penalises(i) && weights[i] < STEEPEST)
        .filter(i -> Math.abs(terms[i]) * Math.sqrt(variances[i]) > TIE * responseScale)
        .mapToDouble(i -> Math.abs(terms[i]) * stiffness.applyAsDouble(i) / weights[i])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns λ in the units of the loss: it has the response's units to the power 1 + r + s. */
  double inDevianceUnits(double lambda) {
    return lambda * Math.pow(responseScale, 1 - options.adaptivePower - options.rangePower);
  }
}
