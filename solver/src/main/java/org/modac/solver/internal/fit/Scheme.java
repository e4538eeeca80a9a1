package org.modac.solver.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.pass.BlockFitPlan;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summary;

/** How a family's rows become summaries. A family whose rows are not independent implements it. */
public interface Scheme {
  /** The scheme of a generalised linear model. */
  Scheme INDEPENDENT_ROWS = new Scheme() {};

  /** A family of independent rows that nevertheless has a scheme of its own. */
  interface Holder {
    Scheme scheme();
  }

  static Scheme of(Family family) {
    if (family instanceof Holder) {
      return ((Holder) family).scheme();
    }
    return family instanceof Scheme ? (Scheme) family : INDEPENDENT_ROWS;
  }

  /** Tells whether a family has Firth's correction: it has a likelihood, and no η is impossible. */
  static boolean allowsFirth(Family family) {
    return (family.name().equals("binomial")
            && Set.of(Link.LOGIT, Link.PROBIT, Link.CLOGLOG, Link.CAUCHIT).contains(family.link()))
        || (family.name().equals("poisson") && family.link() == Link.LOG);
  }

  /** Returns the plan that fits each block on its own. */
  default PassPlan firstPass(FitOptions options) {
    return new BlockFitPlan(
        options.family, options.lasso, options.covariance, BlockFitPlan.Purpose.EXPANSION_POINT);
  }

  /**
   * Returns the likelihood over the rows.
   *
   * @param pooled the summary of all rows from the first pass, or from an earlier fit
   */
  default Likelihood likelihood(FitOptions options, Design design, Summary pooled, Passes passes) {
    return Likelihood.ofRows(
        options.family.scaledTo(pooled.responseSums()), options.covariance, passes);
  }

  /** Returns the likelihood that summarises rows without estimates, whose residuals say nothing. */
  default Likelihood nullLikelihood(
      FitOptions options, Design design, Summary pooled, Passes passes) {
    return likelihood(options, design, pooled, passes);
  }

  /** Tells whether the estimates are finite whatever the response. */
  default boolean hasFiniteEstimates() {
    return false;
  }

  /** Leads the first pass's solution to the fit of all rows. */
  default PooledFit refine(
      FitOptions options, Solution start, Likelihood likelihood, Passes passes) {
    return Recentring.run(options, new Refinement(options, start), likelihood);
  }

  /** Throws if the model cannot be estimated from the blocks' own fits alone. */
  default void checkOnePass() {}

  /** Throws if the summaries of several fits may not be added. */
  default void checkSum() {}

  /** Returns the covariance for a user who names none, given the summary of the first pass. */
  default BlockSummary.Covariance defaultCovariance(FitOptions options, Summary first) {
    return BlockSummary.Covariance.MODEL;
  }

  /** Returns the coefficients without slopes, from which a fit that began badly starts again. */
  default double[] nullModel(Family family, Basis basis, double[] responseSums) {
    return basis.constant(family.nullIntercept(responseSums));
  }

  /** Tells whether the passes after the first read a sorted copy of the rows. */
  default boolean sortsRows() {
    return false;
  }

  /** Tells whether strata depend on one another, so that their summaries alone are not enough. */
  default boolean couplesStrata() {
    return false;
  }

  /** Returns the N of the criteria that charge log N for a coefficient. */
  default double sampleSize(Summary pooled) {
    return pooled.units();
  }

  /**
   * Returns the factor that brings S'M⁻¹S to the mean of its χ², when the variance M of a stratum's
   * score S comes from that stratum's own units.
   *
   * @param fitted how many of the columns have a coefficient of the stratum's own
   */
  default double sandwichCorrection(double units, int columns, int fitted) {
    return 1;
  }

  /** Returns the fusion options that apply where the user names none. */
  default FusionOptions fusionDefaults() {
    return FusionOptions.withDefaults();
  }

  /**
   * Returns −2 log L plus 2 for each parameter beside the coefficients, if the family cannot find
   * that from the deviance.
   */
  default OptionalDouble penalisedLikelihood(Summary pooled) {
    return OptionalDouble.empty();
  }

  /** Returns what a fit estimated beside its coefficients, as numbers, text and lists by name. */
  default Map<String, Object> facts(Summary pooled) {
    return Map.of();
  }

  /** Returns warnings on what is doubtful in a summary, of all rows or of one stratum. */
  default List<Condition> warnings(Summary summary, int coefficients) {
    return List.of();
  }

  /** Returns the test that the model fits a summary's rows, if the scheme has one. */
  default Optional<WaldTest> goodnessOfFit(String name, Summary summary) {
    return Optional.empty();
  }
}
