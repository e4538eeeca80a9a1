package org.modac.solver.internal.lasso;

import java.io.Serializable;
import org.modac.solver.internal.condition.Setting;

/** How each block is fitted in the first pass. */
public final class LassoOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How λ is chosen. */
  public enum Tuning {
    /** 0.25·sd(y)·√(log p / n), for the cost of one fit. */
    AUTO,
    /** The least deviance in ten-fold cross-validation. */
    CV,
    BIC,
    FIXED
  }

  /** How the penalty is shared among the standardised columns. */
  public enum Weighting {
    EQUAL,
    /** In inverse proportion to the size of a ridge estimate (Zou 2006), and 1 on average. */
    ADAPTIVE
  }

  public final Tuning tuning;
  public final double lambda;
  public final double l1Ratio;
  public final Weighting weighting;

  /** The term τ added to the diagonal of a block's information per row, on standardised columns. */
  public final double ridge;

  public final long seed;

  private LassoOptions(
      Tuning tuning, double lambda, double l1Ratio, Weighting weighting, double ridge, long seed) {
    this.tuning = tuning;
    this.lambda = lambda;
    this.l1Ratio = l1Ratio;
    this.weighting = weighting;
    this.ridge = ridge;
    this.seed = seed;
  }

  public static LassoOptions withDefaults() {
    return new LassoOptions(Tuning.AUTO, 0, 1, Weighting.EQUAL, 0, 1);
  }

  public LassoOptions withTuning(Tuning value) {
    return new LassoOptions(value, lambda, l1Ratio, weighting, ridge, seed);
  }

  public LassoOptions withLambda(double value) {
    Setting.LAMBDA.requireNonNegative(value);
    return new LassoOptions(Tuning.FIXED, value, l1Ratio, weighting, ridge, seed);
  }

  public LassoOptions withL1Ratio(double value) {
    Setting.L1_RATIO.requireBetween(value, 0, 1);
    return new LassoOptions(tuning, lambda, value, weighting, ridge, seed);
  }

  public LassoOptions withWeighting(Weighting value) {
    return new LassoOptions(tuning, lambda, l1Ratio, value, ridge, seed);
  }

  public LassoOptions withRidge(double value) {
    Setting.RIDGE.requireNonNegative(value);
    return new LassoOptions(tuning, lambda, l1Ratio, weighting, value, seed);
  }

  public LassoOptions withSeed(long value) {
    return new LassoOptions(tuning, lambda, l1Ratio, weighting, ridge, value);
  }
}
