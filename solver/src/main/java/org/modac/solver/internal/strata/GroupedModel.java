package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.predict.Parameters;
import org.modac.solver.internal.predict.Predictor;
import org.modac.solver.internal.summary.Summary;

/**
 * The model in which the strata of a group share one parameter. Its covariance is the sandwich of
 * the strata's summaries with the groups taken as given.
 */
public final class GroupedModel {
  /** A move of δ in the predictor changes a standard error by up to about δ/2. */
  private static final double LARGEST_MOVE = 0.1;

  /** A χ² on p degrees of freedom exceeds 2p plus this with a probability below 0.002. */
  private static final double CHI_SQUARED_MARGIN = 10;

  private final StrataFit fit;
  private final int[][] places;
  private final double[] estimates;

  private GroupedModel(StrataFit fit, double[][] coefficients) {
    this.fit = fit;
    places = new int[coefficients.length][fit.model.basis.size()];
    List<Double> values = new ArrayList<>();
    for (int j = 0; j < fit.model.basis.size(); j++) {
      Map<Double, Integer> groups = new HashMap<>();
      for (int k = 0; k < places.length; k++) {
        // Adding zero makes −0 and 0 one value.
        double value = Double.isNaN(coefficients[k][j]) ? 0 : coefficients[k][j] + 0.0;
        places[k][j] = groups.computeIfAbsent(value, unseen -> values.size());
        if (places[k][j] == values.size()) {
          values.add(value);
        }
      }
    }
    estimates = values.stream().mapToDouble(value -> value).toArray();
    if (estimates.length > Design.MAX_COLUMNS) {
      throw StrataCondition.TOO_MANY_COEFFICIENTS.refusal(Design.MAX_COLUMNS);
    }
  }

  /**
   * Returns the predictor of a fused fit.
   *
   * @param coefficients per stratum and column of the basis, the fused estimate; NaN if aliased
   */
  public static Predictor predictor(StrataFit fit, double[][] coefficients) {
    return Predictor.stratified(
        fit.pooled,
        fit.model.basis,
        fit.model.labels,
        new GroupedModel(fit, coefficients).parameters());
  }

  /**
   * Counts the strata whose fused predictor is so far from their own that its working weights, and
   * with them the standard errors, are no longer those of the summary. A move d whose d'Jd/φ is
   * within sampling error does not count, since such moves cancel within a group.
   */
  public static long strataFarFromOwnFit(StrataFit fit, double[][] coefficients) {
    StrataModel model = fit.model;
    return IntStream.range(0, coefficients.length)
        .filter(
            k -> {
              Summary summary = fit.joint.summary(k);
              double[] own = model.inBasis(fit.joint.fit.estimate(), k);
              double[] move = new double[own.length];
              Arrays.setAll(
                  move, j -> Double.isNaN(coefficients[k][j]) ? 0 : coefficients[k][j] - own[j]);
              double squares = Symmetric.form(model.basis.reduce(summary, own).information, move);
              double byChance =
                  StepSize.dispersion(fit.pooled.family(), summary)
                      * (CHI_SQUARED_MARGIN + 2.0 * model.layout.fused);
              return !fit.pooled.family().isLinear()
                  && squares
                      > Math.max(
                          byChance,
                          Math.pow(LARGEST_MOVE * model.predictorUnit, 2)
                              * summary.workingSquares(0));
            })
        .count();
  }

  private Parameters parameters() {
    StrataModel model = fit.model;
    List<Quadratic> quadratics =
        IntStream.range(0, places.length)
            .mapToObj(
                k ->
                    model.basis.reduce(
                        fit.joint.summary(k), model.inBasis(fit.joint.fit.estimate(), k)))
            .collect(Collectors.toList());
    List<double[][]> scoreVariances = fit.scoreVariances(quadratics);
    double[][] information = Symmetric.zero(estimates.length);
    double[][] meat = Symmetric.zero(estimates.length);
    double[] floor = new double[estimates.length];
    BitSet separated = new BitSet();
    BitSet finite = new BitSet();
    int[] columns = IntStream.range(0, model.basis.size()).map(model::columnOf).toArray();
    for (int k = 0; k < places.length; k++) {
      double weight = fit.joint.weights[k];
      scatter(information, weight, quadratics.get(k).information, places[k]);
      scatter(meat, weight * weight, scoreVariances.get(k), places[k]);
      double[] rounding = model.basis.noise(fit.joint.summary(k));
      double[] least = Inestimable.floor(model, fit.joint.summary(k));
      for (int j = 0; j < columns.length; j++) {
        int place = places[k][j];
        boolean fused = columns[j] >= 0 && columns[j] < model.layout.fused;
        floor[place] += weight * (rounding[j] + (fused ? least[columns[j]] : 0));
        Inestimable.Reason reason = fused ? fit.whyInestimable(columns[j], k) : null;
        if (reason == Inestimable.Reason.SEPARATED
            || (!fused && fit.pooled.convergence().isSeparated(j))) {
          separated.set(place);
        } else if (reason == null) {
          finite.set(place);
        }
      }
    }
    separated.andNot(finite);
    return new Parameters(
        places,
        estimates,
        separated,
        new Quadratic(estimates, new double[estimates.length], information, meat, Double.NaN),
        floor);
  }

  private static void scatter(double[][] target, double weight, double[][] part, int[] places) {
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j <= i; j++) {
        Symmetric.add(target, places[i], places[j], weight * part[i][j]);
      }
    }
  }
}
