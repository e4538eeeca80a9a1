package org.modac.solver.internal.strata;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/** The coefficients that a stratum cannot estimate on its own. */
public final class Inestimable implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Why a stratum's coefficient has no estimate. */
  public enum Reason {
    /** The stratum lacks a level, holds a constant covariate or has too few rows. */
    UNIDENTIFIED,
    /** The estimate is infinite, as when the stratum has no event. */
    SEPARATED
  }

  /** A pivot below this share of the stratum's nominal information is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** A column takes part in a dependence if it explains this share of the dropped column. */
  private static final double DEPENDENCE = 1e-8;

  private final StrataModel model;
  private final Reason[] reasons;

  Inestimable(StrataModel model) {
    this.model = model;
    reasons = new Reason[model.layout.size()];
  }

  /** Returns why a coefficient has no estimate, or null if it has one. */
  public Reason of(int column, int stratum) {
    return reasons[model.layout.index(column, stratum)];
  }

  /** Records the reason for a coefficient that has none yet, and tells whether it did. */
  boolean add(int column, int stratum, Reason reason) {
    boolean isNew = of(column, stratum) == null;
    if (isNew) {
      reasons[model.layout.index(column, stratum)] = reason;
    }
    return isNew;
  }

  /** Returns the least pivots that count as information, for a stratum's fused columns. */
  static double[] floor(StrataModel model, Summary summary) {
    double[] spread = model.spread();
    return IntStream.range(0, model.layout.fused)
        .mapToDouble(
            f ->
                ROUNDING * summary.get(Margin.SUM)[0] * Math.pow(spread[f] / model.predictorUnit, 2)
                    + summary.profilingNoise(model.column(f)))
        .toArray();
  }

  boolean any(Reason reason) {
    return Arrays.asList(reasons).contains(reason);
  }

  /** Records the fused coefficients in a linear dependence that runs across coupled strata. */
  void recordSingular(double[][] whole, Reason reason) {
    Layout layout = model.layout;
    Cholesky factor = Cholesky.of(whole);
    for (int j = 0; j < whole.length; j++) {
      if (factor.isDropped(j)) {
        double[] regression = factor.solve(Symmetric.column(whole, j));
        for (int i = 0; i < layout.fused * layout.strata; i++) {
          if (i == j || regression[i] * regression[i] * whole[i][i] > DEPENDENCE * whole[j][j]) {
            add(i / layout.strata, i % layout.strata, reason);
          }
        }
      }
    }
  }

  /**
   * Records every column that takes part in a linear dependence within a stratum: those that the
   * factorisation drops, and those with a coefficient in their regression on the others.
   */
  void recordSingular(int stratum, Quadratic quadratic, Summary summary, Reason reason) {
    int fused = model.layout.fused;
    double[][] own = Arrays.copyOf(quadratic.information, fused);
    Cholesky factor = Cholesky.overwrite(Symmetric.copy(own), floor(model, summary));
    for (int f = 0; f < fused; f++) {
      if (factor.isDropped(f)) {
        add(f, stratum, reason);
        double[] regression = factor.solve(Symmetric.column(own, f));
        for (int g = 0; g < fused; g++) {
          if (regression[g] * regression[g] * own[g][g]
              > DEPENDENCE * Math.max(own[f][f], DEPENDENCE * model.unitInformation(f))) {
            add(g, stratum, reason);
          }
        }
      }
    }
  }

  /**
   * Adds Σ r_f·(β_f − target_f)² over the fused columns to a stratum's deviance.
   *
   * @param strength r_f, as a multiple of the column's unit information
   */
  Quadratic shrink(
      int stratum, Quadratic quadratic, double[] target, IntToDoubleFunction strength) {
    double[][] information = quadratic.information.clone();
    double[] score = quadratic.score.clone();
    double deviance = quadratic.deviance;
    for (int f = 0; f < model.layout.fused; f++) {
      double ridge = strength.applyAsDouble(f) * model.unitInformation(f);
      if (ridge > 0) {
        double distance = target[model.layout.index(f, stratum)] - quadratic.point[f];
        information[f] = information[f].clone();
        information[f][f] += ridge;
        score[f] += ridge * distance;
        deviance += ridge * distance * distance;
      }
    }
    return new Quadratic(quadratic.point, score, information, quadratic.meat, deviance);
  }

  /**
   * Adds a ridge of one row's information, the unit-information prior of Kass and Wasserman (1995),
   * to the coefficients whose reason (null if estimable) is chosen.
   */
  List<Quadratic> shrink(List<Quadratic> strata, double[] target, Predicate<Reason> chosen) {
    return IntStream.range(0, strata.size())
        .mapToObj(k -> shrink(k, strata.get(k), target, f -> chosen.test(of(f, k)) ? 1 : 0))
        .collect(Collectors.toList());
  }
}
