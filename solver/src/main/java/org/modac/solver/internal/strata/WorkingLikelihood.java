package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;

/**
 * Puts the strata's quadratics on the scale of −2 log L. Without a sandwich that divides each by
 * its dispersion. With one, the quadratic becomes S'M⁻¹S, for a score S of variance M.
 *
 * <p>A small stratum's own dispersion or M is so noisy that it would pass for an outlier, so each
 * is moderated towards that of all strata.
 */
final class WorkingLikelihood {
  /** The sandwich of all strata counts as this many units per column in each stratum's own. */
  private static final double PRIOR_UNITS_PER_COLUMN = 10;

  /** At even odds a row has the working weight 1/4, so this many rows hold one unit of it. */
  private static final double ROWS_PER_WEIGHT = 4;

  private final Expansion expansion;
  private final StrataFit strata;
  private final Layout layout;
  private final List<Quadratic> parts = new ArrayList<>();

  /**
   * Scales the quadratics.
   *
   * @param honest the split whose first copy stands in for the estimates, or null
   */
  WorkingLikelihood(Expansion expansion, HonestSplit honest) {
    this.expansion = expansion;
    strata = expansion.strata;
    layout = strata.model.layout;
    List<Quadratic> raw = expansion.quadratics();
    double[][] designEffect = raw.get(0).meat == null ? null : pooledDesignEffect(raw);
    double[] dispersions = strata.dispersions.moderated();
    double inflation = honest == null ? 1 : HonestSplit.INFLATION;
    double[] pooled = strata.model.pooledFlat();
    for (int k = 0; k < layout.strata; k++) {
      // A column that is infinite even in the pooled fit is held there, or its mean would diverge.
      Quadratic part =
          strata.joint.inestimable.shrink(
              k, raw.get(k), pooled, f -> strata.isSeparatedWhenPooled(f) ? 1 : 0);
      double[] score =
          honest == null ? part.score : Vectors.plus(part.score, 1, honest.perturbation[k]);
      parts.add(
          designEffect == null
              ? divided(part, score, dispersions[k] * inflation)
              : sandwiched(k, part, score, designEffect, inflation));
    }
  }

  private static Quadratic divided(Quadratic part, double[] score, double dispersion) {
    double[][] precision = Symmetric.zero(score.length);
    Symmetric.add(precision, 1 / dispersion, part.information);
    return new Quadratic(part.point, Vectors.times(1 / dispersion, score), precision, null, 0);
  }

  /** Returns L⁻¹ML⁻ᵀ, where LL' is the information. It is φI if the model's variance is right. */
  private static double[][] designEffect(Cholesky information, double[][] meat, double scale) {
    double[][] half =
        IntStream.range(0, meat.length)
            .mapToObj(j -> information.forward(Symmetric.column(meat, j)))
            .toArray(double[][]::new);
    return IntStream.range(0, meat.length)
        .mapToObj(
            i ->
                Arrays.copyOf(
                    information.forward(
                        Arrays.stream(half).mapToDouble(column -> scale * column[i]).toArray()),
                    i + 1))
        .toArray(double[][]::new);
  }

  private double[][] pooledDesignEffect(List<Quadratic> raw) {
    double[][] information = Symmetric.zero(layout.columns());
    double[][] meat = Symmetric.zero(layout.columns());
    double units = 0;
    double fitted = 0;
    for (int k = 0; k < layout.strata; k++) {
      Symmetric.add(information, 1, raw.get(k).information);
      Symmetric.add(meat, 1, raw.get(k).meat);
      units += expansion.summary(k).units();
      fitted += fitted(k);
    }
    return designEffect(Cholesky.of(information), meat, units / Math.max(1, units - fitted));
  }

  /** Returns how many coefficients a stratum's residuals have lost to its own fit. */
  private double fitted(int stratum) {
    return expansion.atOwnEstimates
        ? Math.min(layout.fused, expansion.summary(stratum).units())
        : 0;
  }

  /** With A the moderated design effect, the precision is LA⁻¹L' and the score LA⁻¹L⁻¹S. */
  private Quadratic sandwiched(
      int stratum, Quadratic part, double[] score, double[][] pooled, double inflation) {
    Summary summary = expansion.summary(stratum);
    double units = summary.units() - fitted(stratum);
    // Where events are rare, they and not the rows limit what a sandwich knows.
    double effective =
        strata.pooled.family().isLinear()
            ? units
            : Math.min(
                units,
                ROWS_PER_WEIGHT
                    * summary.workingSquares(0)
                    * Math.pow(strata.model.predictorUnit, 2)
                    / strata.model.meanWeight());
    double own = effective / (effective + PRIOR_UNITS_PER_COLUMN * layout.columns());
    Cholesky information = Cholesky.of(part.information);
    double[][] effect =
        designEffect(
            information, part.meat, units > 0 ? inflation * own * summary.units() / units : 0);
    Symmetric.add(effect, inflation * (1 - own), pooled);
    Cholesky variance =
        Cholesky.overwrite(
            effect,
            IntStream.range(0, effect.length)
                .mapToDouble(j -> information.isDropped(j) ? Double.POSITIVE_INFINITY : 0)
                .toArray());
    double[] residual = variance.forward(information.forward(score));
    double[][] slopes =
        IntStream.range(0, effect.length)
            .mapToObj(
                j -> variance.forward(information.forward(Symmetric.column(part.information, j))))
            .toArray(double[][]::new);
    double[][] precision = Symmetric.zero(slopes.length);
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j <= i; j++) {
        precision[i][j] = Vectors.dot(slopes[i], slopes[j]);
      }
    }
    return new Quadratic(
        part.point,
        Arrays.stream(slopes).mapToDouble(slope -> Vectors.dot(slope, residual)).toArray(),
        precision,
        null,
        0);
  }

  /**
   * Multiplies a stratum's curvature along a direction d by a factor: P += (c − 1)·Pdd'P / d'Pd.
   */
  void steepen(int stratum, double[] direction, double factor) {
    double[][] precision = parts.get(stratum).information;
    double[] image = Symmetric.times(precision, direction);
    double curvature = Vectors.dot(image, direction);
    if (factor > 1 && curvature > 0) {
      Symmetric.addOuter(precision, (factor - 1) / curvature, image);
    }
  }

  /** Returns a quadratic for each stratum, or one for all if they are coupled. */
  List<Quadratic> quadratics() {
    return expansion.coupling == null ? parts : List.of(expansion.coupling.join(parts));
  }
}
