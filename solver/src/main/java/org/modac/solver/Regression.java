package org.modac.solver;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.Combination;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Fits generalised linear models in memory, and combines fits. Instances are immutable. */
public final class Regression {
  /** Rows are copied in blocks of this size, so a fit needs little memory beside its dataset. */
  static final int BLOCK_ROWS = 1 << 16;

  /** The error distribution. The link is the identity, the logit for binomials, or else the log. */
  public enum Family {
    GAUSSIAN,
    BINOMIAL,
    POISSON,
    QUASIBINOMIAL,
    QUASIPOISSON,
    GAMMA,
    TWEEDIE
  }

  /** Where standard errors come from. */
  public enum Covariance {
    /** The inverse information, times the dispersion. */
    MODEL,
    /** The sandwich, without a small-sample factor. */
    ROBUST
  }

  private final Family family;
  private final double variancePower;
  private final Covariance covariance;

  private Regression(Family family, double variancePower, Covariance covariance) {
    this.family = Objects.requireNonNull(family);
    this.variancePower = variancePower;
    this.covariance = Objects.requireNonNull(covariance);
  }

  /** Returns the Gaussian model with standard errors from the model. */
  public static Regression withDefaults() {
    return new Regression(Family.GAUSSIAN, 1.5, Covariance.MODEL);
  }

  /** Returns this regression with another family. */
  public Regression withFamily(Family value) {
    return new Regression(value, variancePower, covariance);
  }

  /**
   * Returns this regression with the variance μ^power for {@link Family#TWEEDIE}; 1.5 by default.
   *
   * @throws IllegalArgumentException unless the power is from 1 to 5
   */
  public Regression withVariancePower(double power) {
    Arguments.require(power >= 1 && power <= 5, "The variance power must lie between 1 and 5.");
    return new Regression(family, power, covariance);
  }

  /** Returns this regression with other standard errors. */
  public Regression withCovariance(Covariance value) {
    return new Regression(family, variancePower, value);
  }

  FitOptions options() {
    return new FitOptions(
        family == Family.TWEEDIE ? Families.tweedie(variancePower) : Families.named(family.name()),
        LassoOptions.withDefaults(),
        BlockSummary.Covariance.valueOf(covariance.name()),
        Refine.EXACT);
  }

  /**
   * Returns the maximum likelihood fit.
   *
   * @throws IllegalArgumentException if the family does not allow a response
   * @throws ModacException if the model has more than 10,000 columns, or values too large to square
   */
  public Result fit(Dataset rows) {
    FitOptions options = options();
    Frame frame = rows.toFrame(options.family);
    Passes passes = frame.passes(BLOCK_ROWS);
    PooledFit fit =
        new Fitter(options, frame.design(), passes).refine(passes.run(Fitter.firstPass(options)));
    Result result = new Result(this, frame.design(), fit);
    // This changes the result's summary, which must first have given the fit's own warnings.
    Combination.asBlock(fit);
    return result;
  }

  /**
   * Merges fits of disjoint rows into (ΣJ)⁻¹ΣJβ, where J is a fit's information. That is the fit of
   * all rows for the Gaussian family, and approaches it for the others as each part grows.
   *
   * @throws IllegalArgumentException if there is no fit, one is given twice, or they differ in
   *     their settings or covariates; their factors may have different levels
   */
  public static Result combine(Collection<Result> fits) {
    List<Result> parts = List.copyOf(fits);
    PooledFit sum = pool(parts);
    return new Result(parts.get(0).regression, parts.get(0).design, sum);
  }

  static PooledFit pool(List<Result> parts) {
    Arguments.require(!parts.isEmpty(), "There is no fit to combine.");
    Arguments.require(Set.copyOf(parts).size() == parts.size(), "A fit is given twice.");
    Result first = parts.get(0);
    Summaries sum = new Summaries();
    for (Result part : parts) {
      Arguments.require(
          part.model().equals(first.model()),
          "The fits are of different models: " + first.model() + " and " + part.model() + ".");
      sum.add(Summaries.POOLED, part.summary());
    }
    return Combination.solve(
        first.regression.options().family,
        first.design,
        sum.pooled(),
        (int) parts.stream().filter(part -> part.separated).count());
  }

  /** A fitted model. It is immutable, and holds a summary of the rows rather than the rows. */
  public static final class Result {
    private final Regression regression;
    private final Design design;
    private final Summary summary;
    private final List<Estimate> coefficients;
    private final boolean separated;
    private final double deviance;
    private final double dispersion;
    private final List<String> warnings;

    private Result(Regression regression, Design design, PooledFit fit) {
      this.regression = regression;
      this.design = design;
      summary = fit.summary();
      Reference reference = fit.reference();
      coefficients =
          fit.coefficients().stream()
              .map(row -> new Estimate(row, reference))
              .collect(Collectors.toUnmodifiableList());
      separated = IntStream.range(0, coefficients.size()).anyMatch(fit.convergence()::isSeparated);
      deviance = fit.deviance();
      dispersion = fit.dispersion();
      warnings =
          fit.warnings().stream().map(Methods::sentence).collect(Collectors.toUnmodifiableList());
    }

    /** Returns the coefficients, the intercept first. */
    public List<Estimate> coefficients() {
      return coefficients;
    }

    /**
     * Returns one coefficient.
     *
     * @throws IllegalArgumentException unless exactly one has the name
     */
    public Estimate coefficient(String name) {
      return coefficients.get(
          Arguments.find(
              name, coefficients.stream().map(Estimate::name).collect(Collectors.toList())));
    }

    /** Returns the number of rows with a positive weight. */
    public long rows() {
      return (long) summary.get(Total.ROWS);
    }

    /** Returns the residual deviance. */
    public double deviance() {
      return deviance;
    }

    /** Returns Pearson's χ² per residual degree of freedom, or 1 where the family fixes it. */
    public double dispersion() {
      return dispersion;
    }

    /** Returns a sentence for each reason to doubt the fit. The wording may change. */
    public List<String> warnings() {
      return warnings;
    }

    Design design() {
      return design;
    }

    /** Returns a copy, since merging and solving change a summary. */
    Summary summary() {
      return summary.copy();
    }

    private List<Object> model() {
      return List.of(
          regression.family,
          regression.family == Family.TWEEDIE ? "power " + regression.variancePower : "",
          regression.covariance,
          design.terms().stream()
              .map(term -> List.of(term.quantity(), term.factors()))
              .collect(Collectors.toList()));
    }
  }
}
