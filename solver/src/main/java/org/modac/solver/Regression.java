package org.modac.solver;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Combiner;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.rounds.Reply;
import org.modac.solver.internal.rounds.Request;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Total;

/** Fits generalised linear models in memory, and combines fits. Instances are immutable. */
public final class Regression {
  /** Rows are copied in blocks of this size, so a fit needs little memory beside its dataset. */
  private static final int BLOCK_ROWS = 1 << 16;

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

  private ModelBuilder describe() {
    return Model.builder()
        .family(family.name())
        .variancePower(family == Family.TWEEDIE ? variancePower : null)
        .covariance(BlockSummary.Covariance.valueOf(covariance.name()));
  }

  /** Fits a site's rows, and answers a request from them. */
  Result answer(Request request, Dataset rows) {
    Analysis own = analyse(rows, frame -> frame, Procedure.withDefaults());
    Passes passes = rows.toFrame(own.model.family()).passes(BLOCK_ROWS);
    return new Result(
        this,
        own.pooled,
        own.summary(),
        own.pooled.warnings().stream(),
        request,
        Methods.call(() -> request.answer(own, passes)));
  }

  /** Analyses rows to convergence. */
  Analysis analyse(Dataset rows, UnaryOperator<Frame> strata, Procedure procedure) {
    ModelBuilder model = describe();
    Frame frame = strata.apply(rows.toFrame(model.build().family()));
    return Methods.call(() -> frame.analyse(model, procedure.withRefine(Refine.EXACT), BLOCK_ROWS));
  }

  /**
   * Returns the maximum likelihood fit.
   *
   * @throws IllegalArgumentException if the family does not allow a response
   * @throws ModacException if the model has more than 10,000 columns, or values too large to square
   */
  public Result fit(Dataset rows) {
    Analysis analysis = analyse(rows, frame -> frame, Procedure.withDefaults());
    return new Result(
        this,
        analysis.pooled,
        analysis.summary(),
        analysis.pooled.warnings().stream(),
        null,
        List.of());
  }

  /**
   * Merges fits of disjoint rows into (ΣJ)⁻¹ΣJβ, where J is a fit's information. That is the fit of
   * all rows for the Gaussian family, and approaches it for the others as each part grows; {@link
   * SiteRound} reaches it for parts of any size.
   *
   * @throws IllegalArgumentException if there is no fit, one is given twice, or they differ in
   *     their settings or covariates; their factors may have different levels
   */
  public static Result combine(Collection<Result> fits) {
    Map<String, Result> numbered = new LinkedHashMap<>();
    fits.forEach(fit -> numbered.put("fit " + (numbered.size() + 1), fit));
    FitSummary sum = sum(numbered);
    return new Result(
        fits.iterator().next().regression,
        sum.pooledFit(),
        sum,
        sum.pooledFit().warnings().stream(),
        null,
        List.of());
  }

  static void requireDistinct(Map<String, Result> fits) {
    Arguments.require(!fits.isEmpty(), "There is no fit to combine.");
    Arguments.require(Set.copyOf(fits.values()).size() == fits.size(), "A fit is given twice.");
  }

  /** Adds up fits, each as a stratum under its key. */
  static FitSummary sum(Map<String, Result> fits) {
    requireDistinct(fits);
    return Methods.call(
        () -> {
          Combiner combiner = new Combiner();
          fits.forEach((label, fit) -> combiner.add(label, label, fit.summary.pooledCopy()));
          return combiner.total();
        });
  }

  /** A fitted model. It is immutable, and holds a summary of the rows rather than the rows. */
  public static final class Result {
    final Regression regression;
    private final FitSummary summary;

    /** The request that this fit's site answered, or null; and its answers. */
    private final Request request;

    private final List<Summaries> answers;

    private final List<Estimate> coefficients;

    private final double deviance;
    private final double dispersion;
    private final List<String> warnings;

    Result(
        Regression regression,
        PooledFit fit,
        FitSummary summary,
        Stream<Condition> doubts,
        Request request,
        List<Summaries> answers) {
      this.regression = regression;
      this.request = request;
      this.answers = answers;
      this.summary = summary;
      Reference reference = fit.reference();
      coefficients =
          fit.coefficients().stream()
              .map(row -> new Estimate(row, reference))
              .collect(Collectors.toUnmodifiableList());

      deviance = fit.deviance();
      dispersion = fit.dispersion();
      warnings = doubts.map(Methods::sentence).collect(Collectors.toUnmodifiableList());
    }

    Reply toReply(String site) {
      return new Reply(
          site,
          site,
          summary.pooledCopy(),
          Optional.ofNullable(request),
          answers.stream().map(Summaries::copy).collect(Collectors.toList()));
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
      return (long) summary.summaries.pooled().get(Total.ROWS);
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
  }
}
