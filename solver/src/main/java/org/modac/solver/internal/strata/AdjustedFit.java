package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.fit.TermTests;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.inference.TermTest;
import org.modac.solver.internal.linalg.Symmetric;

/**
 * The coefficient table that allows for the strata, in the units of the pooled one. A fused term
 * has its mean over the strata. A common term has its de-biased estimate, from a model in which
 * every stratum is free, so that no difference between strata can confound it.
 */
public final class AdjustedFit {
  /** The level, shared among the slopes, at which the pooled fit is said to differ. */
  private static final double LEVEL = 0.05;

  private final StrataFit strata;
  private final List<Coefficient> pooled;

  /** Per column, the ratio of its standard error here to that in the random-effects fit. */
  private final double[] ratios;

  private final List<Coefficient> coefficients = new ArrayList<>();
  private final List<Reference> references = new ArrayList<>();

  /** Makes the table. The fused fit is null if there is none. */
  public AdjustedFit(StrataFit strata, FusedFit fused) {
    this.strata = strata;
    pooled = strata.pooled.coefficients();
    StrataModel model = strata.model;
    RandomEffects random = strata.randomEffects();
    double[] values =
        IntStream.range(0, model.basis.size()).mapToDouble(model::pooledValue).toArray();

    ratios = new double[model.layout.columns()];
    for (int c = 0; c < ratios.length; c++) {
      Coefficient common =
          c < model.layout.fused
              ? null
              : fused == null
                  ? new Coefficient(
                      model.name(c),
                      strata.estimate(c, 0),
                      strata.standardError(c, 0),
                      Double.NaN,
                      Coefficient.Note.NONE)
                  : fused.debiased(c, 0);
      values[model.basisColumn(c)] = common == null ? random.mean(c) : common.estimate;
      ratios[c] =
          common == null ? 1 : common.standardError / Math.sqrt(random.covarianceOfMeans(c, c));
    }
    double[] reported = model.basis.report(values);
    for (int j = 0; j < values.length; j++) {
      int column = model.columnOf(j);
      String name = model.basis.model().names().get(j);
      if (strata.pooled.convergence().isSeparated(j)) {
        coefficients.add(
            new Coefficient(name, reported[j], Double.NaN, Double.NaN, Coefficient.Note.SEPARATED));
      } else if (column < 0) {
        coefficients.add(
            new Coefficient(name, Double.NaN, Double.NaN, Double.NaN, Coefficient.Note.ALIASED));
      } else {
        coefficients.add(
            new Coefficient(
                name, reported[j], standardError(j), Double.NaN, Coefficient.Note.NONE));
      }
      references.add(
          column < 0 ? Reference.NORMAL : referenceOf(column, pooled.get(j).standardError));
    }
  }

  private double standardError(int row) {
    double variance = covariance(new int[] {row})[0][0];
    return variance > 0 && strata.dispersions.pooled > 0 ? Math.sqrt(variance) : Double.NaN;
  }

  /** Returns the covariance of some rows. The correlations are those of the random-effects fit. */
  private double[][] covariance(int[] rows) {
    double[][] contrasts =
        Arrays.stream(rows)
            .mapToObj(j -> strata.model.pick(strata.model.basis.contrast(j)))
            .toArray(double[][]::new);
    int[][] used =
        Arrays.stream(contrasts)
            .map(
                contrast ->
                    IntStream.range(0, contrast.length).filter(c -> contrast[c] != 0).toArray())
            .toArray(int[][]::new);
    double[][] covariance = Symmetric.zero(rows.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        for (int c : used[i]) {
          for (int d : used[j]) {
            covariance[i][j] +=
                contrasts[i][c]
                    * ratios[c]
                    * contrasts[j][d]
                    * ratios[d]
                    * strata.randomEffects().covarianceOfMeans(c, d);
          }
        }
      }
    }
    return covariance;
  }

  /** Returns a test of each term, on the fewest degrees of freedom that any of its rows has. */
  public List<TermTest> termTests(Design design) {
    return TermTests.of(
        design,
        strata.model.basis.model(),
        coefficients,
        this::reference,
        rows -> TermTest.chiSquared(TermTests.estimates(coefficients, rows), covariance(rows)));
  }

  /**
   * Variation between K strata is known to K − 1 degrees of freedom. If it makes up the share s of
   * a mean's variance, the reciprocal of the degrees of freedom grows by s²/(K − 1) (Satterthwaite
   * 1946). The variation may be another column's, as for a covariate that is constant within
   * strata.
   */
  private Reference referenceOf(int column, double pooledError) {
    long within = strata.dispersions.df(-1);
    double reciprocal = within > 0 ? 1.0 / within : 0;
    Layout layout = strata.model.layout;
    if (column < layout.fused && layout.strata > 1) {
      RandomEffects random = strata.randomEffects();
      boolean onlyBetween =
          IntStream.range(0, layout.strata).allMatch(k -> strata.whyInestimable(column, k) != null);
      double share =
          onlyBetween
              ? 1 - pooledError * pooledError / random.covarianceOfMeans(column, column)
              : random.distribution(column).shareBetweenStrata();
      reciprocal += share > 0 ? share * share / (layout.strata - 1) : 0;
    }
    return reciprocal > 0
        ? Reference.student((double) Math.max(1, Math.round(1 / reciprocal)))
        : Reference.NORMAL;
  }

  /**
   * Returns the table, in the order of the pooled one. A term that the strata determine is aliased.
   */
  public List<Coefficient> coefficients() {
    return Collections.unmodifiableList(coefficients);
  }

  /** Returns the distribution of a row's estimate over its standard error. */
  public Reference reference(int row) {
    return references.get(row);
  }

  /** Names the slopes whose two estimates differ by more than the larger standard error allows. */
  public List<Condition> warnings() {

    ModelColumns columns = strata.model.basis.model();
    int[] slopes = IntStream.range(0, pooled.size()).filter(j -> columns.termOf(j) >= 0).toArray();
    double critical = Reference.NORMAL.criticalValue(1 - LEVEL / Math.max(1, slopes.length));
    List<String> changed =
        Arrays.stream(slopes)
            .filter(
                j ->
                    Math.abs(pooled.get(j).estimate - coefficients.get(j).estimate)
                        > critical
                            * Math.max(
                                pooled.get(j).standardError, coefficients.get(j).standardError))
            .mapToObj(
                j ->
                    String.format(
                        Locale.ROOT,
                        "%s (pooled %.3g, adjusted %.3g)",
                        pooled.get(j).term,
                        pooled.get(j).estimate,
                        coefficients.get(j).estimate))
            .collect(Collectors.toList());
    return changed.isEmpty() ? List.of() : List.of(StrataCondition.POOLED_DIFFERS.of(changed));
  }
}
