package org.modac.solver.internal.strata;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.fusion.FusionPenalty;
import org.modac.solver.internal.fusion.Loss;
import org.modac.solver.internal.fusion.Misfit;
import org.modac.solver.internal.fusion.Scoring;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/** All that it takes to get from the strata's summaries to the fusion path, wherever that runs. */
public final class FusionTask implements Serializable {
  private static final long serialVersionUID = 1L;

  /** In unit information: makes an inestimable coefficient unique, and hardly moves the others. */
  private static final double IDENTIFYING_RIDGE = 1e-3;

  /**
   * With fewer rows or subjects per column, the inverse of a stratum's own score variance is too
   * biased upwards for the criterion, and φJ replaces it.
   */
  private static final int UNITS_PER_COLUMN = 5;

  final FusionPenalty penalty;
  private final StrataModel model;
  private final Inestimable inestimable;
  private final Scoring scoring;
  private final double[] initial;
  private final double[] weights;
  private final double total;
  private final Map<String, Integer> positions = new HashMap<>();

  /**
   * What is added to each stratum's score, and to its deviance; null unless the split is honest.
   */
  private final double[][] perturbation;

  /** That of the latest summaries; null if the strata are independent. */
  Coupling coupling;

  FusionTask(StrataFit strata, FusionOptions options, double[][] perturbation, double inflation) {
    model = strata.model;
    inestimable = strata.joint.inestimable;
    initial = strata.joint.fit.estimate();
    weights = strata.joint.weights;
    total = strata.pooled.summary().get(Margin.SUM)[0];
    this.perturbation = perturbation;
    coupling = strata.joint.coupling;
    model.labels.forEach(label -> positions.put(label, positions.size()));
    double dispersion = strata.dispersions.pooled;
    if (!(dispersion > 0)) {
      throw StrataCondition.NO_RESIDUAL_VARIANCE.refusal();
    }
    double responseScale =
        strata.pooled.family().isLinear()
            ? Math.sqrt(dispersion / model.meanWeight())
            : model.predictorUnit;
    double[] ordered =
        perturbation == null
            ? initial
            : Vectors.plus(initial, 1, strata.joint.fit.step(k -> perturbation[k]));
    double[] range =
        IntStream.range(0, model.layout.fused)
            .mapToDouble(f -> range(strata, ordered, f, responseScale))
            .toArray();
    int intercept =
        IntStream.range(0, model.layout.columns())
            .filter(c -> model.column(c).equals(Column.CONSTANT))
            .findFirst()
            .orElse(-1);
    penalty =
        new FusionPenalty(
            options, model.layout, ordered, model.spread(), range, intercept, responseScale);
    strata.dispersions.inflate(inflation);
    List<Quadratic> quadratics = strata.joint.quadratics;
    Misfit misfit =
        quadratics.get(0).meat == null
            ? (coupling == null ? strata.dispersions : new CoupledMisfit(strata.joint, inflation))
            : new SandwichMisfit(
                model.layout,
                quadratics,
                strata.scoreVariances(quadratics, UNITS_PER_COLUMN * model.layout.columns()),
                perturbation,
                misfitScales(strata, inflation));
    scoring =
        new Scoring(
            misfit,
            strata.countsPeople() && !(strata.pooled.family() instanceof Scheme)
                ? total
                : Scheme.of(strata.pooled.family()).sampleSize(strata.pooled.summary()),
            strata.scoreDispersion * inflation);
  }

  private double[] misfitScales(StrataFit strata, double inflation) {
    Scheme scheme = Scheme.of(strata.pooled.family());
    int columns = model.layout.columns();
    double[] scales = Vectors.times(1 / inflation, weights);
    for (int k = 0; k < scales.length; k++) {
      double units = strata.joint.summary(k).units();
      if (units >= UNITS_PER_COLUMN * columns) {
        scales[k] *= scheme.sandwichCorrection(units, columns, model.layout.fused);
      }
    }
    return scales;
  }

  /**
   * Returns the range of a column's estimates, for the adaptive weights. Strata whose standardised
   * standard error exceeds 1 are left out if two others remain: their outlying estimates would
   * weaken the penalty on all.
   */
  private double range(StrataFit strata, double[] estimate, int column, double responseScale) {
    double limit = responseScale / model.spread()[column];
    int[] precise =
        IntStream.range(0, weights.length)
            .filter(k -> strata.standardError(column, k) <= limit)
            .toArray();
    DoubleSummaryStatistics values =
        (precise.length > 1 ? Arrays.stream(precise) : IntStream.range(0, weights.length))
            .mapToDouble(k -> estimate[model.layout.index(column, k)])
            .summaryStatistics();
    return values.getMax() - values.getMin();
  }

  /** Returns a stratum's place in the layout, or −1 if it has no usable row. */
  public int indexOf(String label) {
    return positions.getOrDefault(label, -1);
  }

  /** Returns a stratum's part of the loss. */
  public Quadratic prepare(int stratum, Summary summary) {
    Quadratic quadratic =
        inestimable.shrink(
            stratum,
            model.reduce(stratum, summary, initial),
            initial,
            f -> inestimable.of(f, stratum) == null ? 0 : IDENTIFYING_RIDGE);
    if (perturbation == null) {
      return quadratic;
    }
    // The constant keeps the least deviance where it was, so that residual variances stay.
    double[] score = Vectors.plus(quadratic.score, 1, perturbation[stratum]);
    int fused = model.layout.fused;
    double[] own =
        Cholesky.of(Arrays.copyOf(quadratic.information, fused))
            .forward(Arrays.copyOf(perturbation[stratum], fused));
    return new Quadratic(
        quadratic.point,
        score,
        quadratic.information,
        null,
        quadratic.deviance + Vectors.dot(own, own));
  }

  List<Quadratic> prepare(Map<String, Summary> summaries) {
    return IntStream.range(0, weights.length)
        .mapToObj(k -> prepare(k, summaries.get(model.labels.get(k))))
        .collect(Collectors.toList());
  }

  Loss loss(List<Quadratic> strata) {
    return coupling == null
        ? Loss.ofStrata(model.layout, strata, weights, total)
        : Loss.dense(model.layout, coupling.join(strata), total);
  }

  /** Traces the path from every stratum's part of the loss, in the layout's order. */
  public FusionPath trace(List<Quadratic> strata) {
    return FusionPath.trace(loss(strata), penalty, scoring);
  }
}
