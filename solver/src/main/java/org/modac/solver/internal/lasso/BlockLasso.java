package org.modac.solver.internal.lasso;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The penalised fit of one block: it minimises deviance/(2·Σw) + λ·Σ (α|b| + (1 − α)b²/2) over the
 * coefficients b of standardised columns, with a free intercept. This is glmnet's objective
 * (Friedman, Hastie and Tibshirani 2010).
 */
public final class BlockLasso {
  private static final int FOLDS = 10;
  private static final int PATH_STEPS = 60;
  private static final double PATH_RATIO = 0.86;

  /** A search stops once this many values of λ in a row have been worse than the best. */
  private static final int MAX_WORSE_STEPS = 6;

  /**
   * Squared step lengths at which a fit stops, in units of the dispersion. De-biasing removes the
   * first-order effect of stopping early, so a λ that is itself a rule of thumb needs few digits.
   */
  private static final double ROUGH = 0.1;

  private static final double PRECISE = 1e-16;

  /** No λ empties a ridge fit, so its path starts where that of this α would, as in glmnet. */
  private static final double LEAST_L1_RATIO = 1e-3;

  /**
   * An initial estimate counts as at least this share of the largest, to keep its weight finite.
   */
  private static final double LEAST_INITIAL = 1e-6;

  /**
   * A column whose variance is below this share of its mean square is constant but for rounding.
   */
  private static final double CONSTANT_COLUMN = 1e-10;

  /**
   * A step of this squared length per column moves a coefficient by a fifth of its standard error.
   */
  private static final double ROUGH_PER_COLUMN = 0.04;

  /** The tolerance within a fold, where only the held-out deviance matters. */
  private static final double CV_TOLERANCE = ROUGH / 100;

  /** The tolerance along a BIC path, where the count of non-zero coefficients must be right. */
  private static final double BIC_TOLERANCE = ROUGH / 1000;

  private final BlockMatrix matrix;
  private final Family family;
  private final LassoOptions options;
  private final ProximalNewton solver;
  private final double[] prior;
  private final double totalWeight;
  private final double[] spread;
  private final double[] factors;
  private final double[] nullModel;

  /** The standard deviation of a row's score at the empty model: sd(y) if there is no offset. */
  private double scoreSpread;

  private double dispersion;

  /** Prepares to fit a block. */
  public BlockLasso(BlockMatrix matrix, Family family, LassoOptions options) {
    this.matrix = matrix;
    this.family = family;
    this.options = options;
    solver = new ProximalNewton(matrix, family);
    prior = matrix.outcomes().weight;
    totalWeight = Vectors.sum(prior, matrix.size());
    int width = matrix.columns().size();
    double[][] moments = matrix.moments(prior, prior);
    spread = new double[width];
    for (int j = 1; j < matrix.termWidth(); j++) {
      double squares = moments[1][j] - moments[0][j] * moments[0][j] / totalWeight;
      spread[j] = squares > CONSTANT_COLUMN * moments[1][j] ? Math.sqrt(squares / totalWeight) : 0;
    }
    factors = new double[width];
    Arrays.fill(factors, 1);
    nullModel = new double[width];
    nullModel[0] = family.start(matrix.outcomes(), matrix.size());
  }

  /** Returns each column's standard deviation; 0 for one that the fit leaves out. */
  public double[] spread() {
    return spread.clone();
  }

  /**
   * Returns the coefficients of the block's columns. A block whose best intercept is infinite gets
   * a finite one and no slopes.
   *
   * @param warmStart an estimate from similar rows, or null
   */
  public double[] fit(double[] warmStart) {
    if (totalWeight == 0 || family.isDegenerate(matrix.outcomes(), matrix.size())) {
      return nullModel;
    }
    double nullDeviance = solver.deviance(nullModel, prior);
    measureScores();
    if (scoreSpread == 0) {
      return nullModel;
    }
    if (options.weighting == LassoOptions.Weighting.ADAPTIVE) {
      adapt();
    }
    double lambda = chooseLambda();
    double[] start = nullModel;
    if (warmStart != null) {
      double[] warm = warmStart.clone();
      Arrays.setAll(warm, j -> j == 0 || spread[j] > 0 ? warm[j] : 0);
      start = solver.deviance(warm, prior) < nullDeviance ? warm : nullModel;
    }
    if (options.tuning != LassoOptions.Tuning.AUTO) {
      return solve(start, prior, lambda, PRECISE);
    }
    return solver.minimiseRoughly(
        start,
        prior,
        new Penalty(lambda * totalWeight, options.l1Ratio, spread, factors),
        Math.max(ROUGH, ROUGH_PER_COLUMN * start.length) * dispersion);
  }

  private void measureScores() {
    WorkingRows rows = solver.rows();
    double squares = 0;
    for (int i = 0; i < rows.size; i++) {
      squares += prior[i] > 0 ? rows.score[i] * rows.score[i] / prior[i] : 0;
    }
    scoreSpread = Math.sqrt(squares / totalWeight);
    dispersion =
        family.estimatesDispersion()
            ? rows.pearson() / rows.size
            : Math.min(1, totalWeight / rows.size);
  }

  private double chooseLambda() {
    switch (options.tuning) {
      case FIXED:
        return options.lambda;
      case CV:
        return search(crossValidation());
      case BIC:
        return search(bayesianCriterion());
      default:
        return ruleOfThumb();
    }
  }

  private double ruleOfThumb() {
    long columns = Arrays.stream(spread).filter(value -> value > 0).count();
    return 0.25 * scoreSpread * Math.sqrt(Math.log((double) Math.max(2, columns)) / matrix.size());
  }

  private double[] solve(double[] start, double[] weight, double lambda, double tolerance) {
    Penalty penalty =
        new Penalty(lambda * Vectors.sum(weight, matrix.size()), options.l1Ratio, spread, factors);
    return solver.minimise(start, weight, penalty, tolerance * dispersion);
  }

  private void adapt() {
    // A ridge of one row's information exists in every block, and vanishes as the block grows.
    double unit = Vectors.sum(solver.rows().weight, matrix.size()) / matrix.size();
    double[] initial =
        solver.minimise(
            nullModel, prior, new Penalty(unit, 0, spread, factors), PRECISE * dispersion);
    int[] free = IntStream.range(1, spread.length).filter(j -> spread[j] > 0).toArray();
    double largest =
        Arrays.stream(free).mapToDouble(j -> Math.abs(initial[j]) * spread[j]).max().orElse(0);
    if (largest > 0) {
      Arrays.stream(free)
          .forEach(
              j ->
                  factors[j] =
                      1 / Math.max(Math.abs(initial[j]) * spread[j], LEAST_INITIAL * largest));
      double mean = Arrays.stream(free).mapToDouble(j -> factors[j]).average().orElse(1);
      Arrays.stream(free).forEach(j -> factors[j] /= mean);
    }
  }

  /** Walks down from the λ at which the first column enters, and returns the λ of least loss. */
  private double search(DoubleUnaryOperator loss) {
    solver.deviance(nullModel, prior);
    double[] score = matrix.transposeTimes(solver.rows().score);
    double lambda = 0;
    for (int j = 1; j < spread.length; j++) {
      if (spread[j] > 0) {
        lambda =
            Math.max(
                lambda,
                Math.abs(score[j])
                    / (totalWeight
                        * spread[j]
                        * factors[j]
                        * Math.max(options.l1Ratio, LEAST_L1_RATIO)));
      }
    }
    double best = lambda;
    double least = Double.POSITIVE_INFINITY;
    int worse = 0;
    for (int step = 0; step < PATH_STEPS && worse < MAX_WORSE_STEPS; step++) {
      double value = loss.applyAsDouble(lambda);
      worse = value < least ? 0 : worse + 1;
      if (value < least) {
        least = value;
        best = lambda;
      }
      lambda *= PATH_RATIO;
    }
    return best;
  }

  private DoubleUnaryOperator bayesianCriterion() {
    double[][] last = {nullModel};
    int size = matrix.size();
    return lambda -> {
      last[0] = solve(last[0], prior, lambda, BIC_TOLERANCE);
      double deviance = solver.deviance(last[0], prior);
      long selected = Arrays.stream(last[0]).filter(b -> b != 0).count();
      double misfit = family.estimatesDispersion() ? size * Math.log(deviance / size) : deviance;
      return selected < size ? misfit + selected * Math.log(size) : Double.POSITIVE_INFINITY;
    };
  }

  private DoubleUnaryOperator crossValidation() {
    int size = matrix.size();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(options.seed);
    int[] fold = IntStream.range(0, size).map(i -> i % FOLDS).toArray();
    ArraySampler.shuffle(random, fold);
    double[][] fits = new double[Math.min(FOLDS, size)][];
    Arrays.fill(fits, nullModel);
    double[] weight = new double[size];
    return lambda -> {
      double heldOut = 0;
      for (int f = 0; f < fits.length; f++) {
        int left = f;
        Arrays.setAll(weight, i -> fold[i] == left ? 0 : prior[i]);
        if (Vectors.sum(weight, size) > 0) {
          fits[f] = solve(fits[f], weight, lambda, CV_TOLERANCE);
        }
        Arrays.setAll(weight, i -> fold[i] == left ? prior[i] : 0);
        heldOut += solver.deviance(fits[f], weight);
      }
      return heldOut;
    };
  }
}
