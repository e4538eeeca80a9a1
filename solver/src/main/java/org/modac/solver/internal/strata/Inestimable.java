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
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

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

  private final StrataModel model;
  private final Reason[] kinds;

  Inestimable(StrataModel model) {
    this.model = model;
    kinds = new Reason[model.layout.size()];
  }

  /** Returns the trouble of a coefficient, or null if it has none. */
  public Reason of(int column, int stratum) {
    return kinds[model.layout.index(column, stratum)];
  }

  /** Marks a coefficient that has no mark yet, and tells whether it did. */
  boolean mark(int column, int stratum, Reason kind) {
    boolean fresh = of(column, stratum) == null;
    if (fresh) {
      kinds[model.layout.index(column, stratum)] = kind;
    }
    return fresh;
  }

  /** Returns the least pivots that count as information, for a stratum's fused columns. */
  static double[] floor(StrataModel model, Summary summary) {
    double[] spread = model.spread();
    return IntStream.range(0, model.layout.fused)
        .mapToDouble(
            f ->
                1e-13 * summary.get(Total.ROWS) * model.unit() * spread[f] * spread[f]
                    + summary.profilingNoise(model.column(f)))
        .toArray();
  }

  boolean any(Reason kind) {
    return Arrays.asList(kinds).contains(kind);
  }

  /** Marks the fused coefficients in a linear dependence that runs across coupled strata. */
  void markSingular(double[][] whole, Reason kind) {
    Layout layout = model.layout;
    Cholesky factor = Cholesky.of(whole);
    for (int j = 0; j < whole.length; j++) {
      if (factor.isDropped(j)) {
        double[] regression = factor.solve(Symmetric.column(whole, j));
        for (int i = 0; i < layout.fused * layout.strata; i++) {
          if (i == j || regression[i] * regression[i] * whole[i][i] > 1e-8 * whole[j][j]) {
            mark(i / layout.strata, i % layout.strata, kind);
          }
        }
      }
    }
  }

  /** Marks every column that takes part in a linear dependence, and tells whether any is new. */
  boolean markSingular(int stratum, Quadratic quadratic, Summary summary, Reason kind) {
    int fused = model.layout.fused;
    double[][] own = Arrays.copyOf(quadratic.information, fused);
    Cholesky factor = Cholesky.overwrite(Symmetric.copy(own), floor(model, summary));
    boolean fresh = false;
    for (int f = 0; f < fused; f++) {
      if (factor.isDropped(f)) {
        fresh |= mark(f, stratum, kind);
        double[] regression = factor.solve(Symmetric.column(own, f));
        for (int g = 0; g < fused; g++) {
          if (regression[g] * regression[g] * own[g][g]
              > 1e-8 * Math.max(own[f][f], 1e-8 * model.unit(f))) {
            fresh |= mark(g, stratum, kind);
          }
        }
      }
    }
    return fresh;
  }

  /**
   * Returns the quadratic with a ridge towards the target.
   *
   * @param units per fused column, the ridge's strength in units of information
   */
  Quadratic shrink(int stratum, Quadratic quadratic, double[] target, IntToDoubleFunction units) {
    double[][] information = quadratic.information.clone();
    double[] score = quadratic.score.clone();
    double deviance = quadratic.deviance;
    for (int f = 0; f < model.layout.fused; f++) {
      double ridge = units.applyAsDouble(f) * model.unit(f);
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
   * Returns the quadratics with a ridge of one unit on the coefficients whose trouble is chosen.
   */
  List<Quadratic> shrink(List<Quadratic> strata, double[] target, Predicate<Reason> chosen) {
    return IntStream.range(0, strata.size())
        .mapToObj(k -> shrink(k, strata.get(k), target, f -> chosen.test(of(f, k)) ? 1 : 0))
        .collect(Collectors.toList());
  }
}
