package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** The model with all rows pooled: its coefficients, its measures of fit and how it was reached. */
public final class PooledFit {
  /** What the passes found beside the estimate. */
  public static final class Convergence {
    final double[] onePass;
    final BitSet aliased;
    final BitSet separated;

    /**
     * The length in standard errors of the step after each extra pass; NaN for a rejected trial.
     */
    public final List<Double> steps;

    /**
     * Whether the summaries show that the estimate is within 0.1 standard error of the full fit.
     */
    public final boolean converged;

    public Convergence(
        double[] onePass, BitSet aliased, BitSet separated, List<Double> steps, boolean converged) {
      this.onePass = onePass;
      this.aliased = aliased;
      this.separated = separated;
      this.steps = List.copyOf(steps);
      this.converged = converged;
    }

    /** Returns this result with the one-pass estimate of another. */
    public Convergence startedFrom(Convergence first) {
      return new Convergence(first.onePass, aliased, separated, steps, converged);
    }

    /** Tells whether any coefficient has an estimate. */
    public boolean hasEstimates() {
      return aliased.cardinality() < onePass.length;
    }

    /** Returns this result, once further summaries have shown that it has converged. */
    public Convergence confirmed() {
      return new Convergence(onePass, aliased, separated, steps, true);
    }

    public boolean hasSeparation() {
      return !separated.isEmpty();
    }

    public boolean isAliased(int column) {
      return aliased.get(column);
    }

    public boolean isSeparated(int column) {
      return separated.get(column);
    }
  }

  private final Family family;
  private final Solution solution;
  private final Convergence convergence;
  private final Summary summary;
  private final boolean hasInference;
  private BitSet withoutError;
  private List<Coefficient> coefficients;

  public PooledFit(Family family, Solution solution, Convergence convergence) {
    this(family, solution, convergence, solution.summary(), true);
  }

  private PooledFit(
      Family family,
      Solution solution,
      Convergence convergence,
      Summary summary,
      boolean hasInference) {
    this.family = family;
    this.solution = solution;
    this.convergence = convergence;
    this.summary = summary;
    this.hasInference = hasInference;
  }

  /** Returns a voting estimate, which has no standard errors, beside the blocks' own summary. */
  static PooledFit elected(
      Family family, Solution solution, IntPredicate defeated, Summary ballots) {
    BitSet aliased = new BitSet();
    IntStream.range(0, solution.basis().size())
        .filter(defeated.negate())
        .filter(solution::isDropped)
        .forEach(aliased::set);
    Convergence convergence =
        new Convergence(
            solution.basis().report(solution.estimate()), aliased, new BitSet(), List.of(), false);
    return new PooledFit(family, solution, convergence, ballots, false);
  }

  /**
   * Returns the fit of rows that give no estimates on their own. It leaves their summary as it is.
   */
  public static PooledFit withoutEstimates(Family family, Design design, Summary summary) {
    ModelColumns columns = ModelColumns.of(design, summary.columns());
    double[] none = new double[columns.columns().size()];
    Arrays.fill(none, Double.NaN);
    BitSet all = new BitSet();
    all.set(0, none.length);
    return new PooledFit(
        family,
        Solution.of(columns, summary.copy(), j -> true),
        new Convergence(none, all, new BitSet(), List.of(), false),
        summary,
        false);
  }

  /** Tells whether any coefficient has an estimate. If none has, {@link Shortfall} says why. */
  public boolean hasEstimates() {
    return convergence.hasEstimates();
  }

  public Family family() {
    return family;
  }

  public Solution solution() {
    return solution;
  }

  public Convergence convergence() {
    return convergence;
  }

  /** Returns the summary to keep for later combination. */
  public Summary summary() {
    return summary;
  }

  public boolean hasInference() {
    return hasInference;
  }

  public long rows() {
    return (long) summary.get(Total.ROWS);
  }

  /** Returns the number of coefficients that are not aliased. */
  public int rank() {
    return solution.basis().size() - convergence.aliased.cardinality();
  }

  public long residualDf() {
    return rows() - rank();
  }

  public double deviance() {
    return hasInference && family.hasDeviance() ? solution.deviance() : Double.NaN;
  }

  /**
   * Returns the deviance of the intercept and the offset, or of the offset if there is no
   * intercept.
   */
  public double nullDeviance() {
    if (!family.hasDeviance() || !hasEstimates()) {
      return Double.NaN;
    }
    boolean intercept = solution.basis().model().columns().contains(Column.CONSTANT);
    if (!family.isQuadratic()) {
      double[] sums = summary.responseSums();
      return family.nullDeviance(sums, intercept ? family.nullIntercept(sums) : 0);
    }
    double[] toNull = Vectors.times(-1, summary.get(Margin.POINT));
    toNull[0] +=
        intercept
            ? (summary.get(Margin.SCORE)[0] - Symmetric.times(summary.information(), toNull)[0])
                / summary.information()[0][0]
            : 0;
    return summary.get(Total.DEVIANCE)
        - 2 * Vectors.dot(toNull, summary.get(Margin.SCORE))
        + Symmetric.form(summary.information(), toNull);
  }

  public double aic() {
    if (!hasEstimates()) {
      return Double.NaN;
    }
    return Scheme.of(family)
            .penalisedLikelihood(summary)
            .orElseGet(
                () ->
                    family.minusTwoLogLikelihood(
                        deviance(), (double) rows(), summary.responseSums()))
        + 2 * rank();
  }

  /** Returns Pearson's χ² per residual degree of freedom, or 1 where the family fixes it. */
  public double dispersion() {
    if (!family.estimatesDispersion()) {
      return 1;
    }
    if (!hasEstimates()) {
      return Double.NaN;
    }
    if (!family.hasDeviance()) {
      return summary.get(Total.PEARSON) / rows();
    }
    return residualDf() > 0
        ? (family.isQuadratic() ? deviance() : summary.get(Total.PEARSON)) / residualDf()
        : Double.NaN;
  }

  /** Returns the distribution of an estimate over its standard error. */
  public Reference reference() {
    return family.estimatesDispersion() && family.hasDeviance() && residualDf() > 0
        ? Reference.student((double) residualDf())
        : Reference.NORMAL;
  }

  /** Returns the coefficient table, in R's order. */
  public List<Coefficient> coefficients() {
    if (coefficients == null) {
      coefficients = List.copyOf(table());
    }
    return coefficients;
  }

  private List<Coefficient> table() {
    Basis basis = solution.basis();
    double[] estimates = basis.report(solution.estimate());
    double[] variances =
        solution.hasSandwich()
            ? solution.sandwichVariances()
            : Vectors.times(dispersion(), solution.modelVariances());
    lacksSandwichError().stream().forEach(j -> variances[j] = Double.NaN);
    List<Coefficient> table = new ArrayList<>();
    for (int j = 0; j < basis.size(); j++) {
      String name = basis.model().names().get(j);
      if (convergence.aliased.get(j)) {
        table.add(
            new Coefficient(
                name,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                hasEstimates() ? Coefficient.Note.ALIASED : Coefficient.Note.NO_ESTIMATE));
      } else if (convergence.separated.get(j)) {
        table.add(
            new Coefficient(
                name,
                estimates[j],
                Double.NaN,
                convergence.onePass[j],
                Coefficient.Note.SEPARATED));
      } else {
        table.add(
            new Coefficient(
                name,
                estimates[j],
                hasInference ? Math.sqrt(variances[j]) : Double.NaN,
                convergence.onePass[j],
                Coefficient.Note.NONE));
      }
    }
    return table;
  }

  /** Returns the coefficients for which the sandwich gives no standard error. */
  public BitSet lacksSandwichError() {
    if (withoutError == null) {
      withoutError =
          hasEstimates() && solution.hasSandwich() ? Clusters.withoutError(this) : new BitSet();
    }
    return withoutError;
  }

  /**
   * Returns the function from a coefficient to its row of R's {@code vcov}, with NaN where there is
   * no error.
   */
  public IntFunction<double[]> covariances() {
    List<Coefficient> table = coefficients();
    IntFunction<double[]> unscaled = solution.covariances();
    double scale = solution.hasSandwich() ? 1 : dispersion();
    IntPredicate absent = j -> Double.isNaN(table.get(j).standardError);
    return column -> {
      double[] row = unscaled.apply(column);
      Arrays.setAll(row, j -> absent.test(j) || absent.test(column) ? Double.NaN : scale * row[j]);
      return row;
    };
  }

  /** Returns the covariance of some coefficients, as a lower triangle. */
  public double[][] covariance(int[] columns) {
    IntFunction<double[]> rows = covariances();
    return IntStream.range(0, columns.length)
        .mapToObj(
            i -> {
              double[] row = rows.apply(columns[i]);
              return Arrays.stream(columns, 0, i + 1).mapToDouble(j -> row[j]).toArray();
            })
        .toArray(double[][]::new);
  }

  /** Returns a warning for everything that a reader of the table must know. */
  public List<Condition> warnings() {
    if (!hasEstimates()) {
      return List.of(Shortfall.reason(this, List.of()));
    }
    List<Condition> warnings = Diagnosis.of(this);
    warnings.addAll(Clusters.warnings(this));
    return warnings;
  }
}
