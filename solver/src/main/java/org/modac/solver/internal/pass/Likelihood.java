package org.modac.solver.internal.pass;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/** A model together with its rows: it takes the summaries at any coefficients, by one pass. */
public interface Likelihood {
  /** Returns the summary of all rows at one point. */
  Summary pooled(Point point);

  /**
   * Makes a pass at the given coefficients, and returns the Newton step from them. By default the
   * caller solves, since {@link #pooled} may have to finish the sum first.
   */
  default Solution solve(Basis basis, double[] point) {
    return Solution.from(basis, pooled(basis.point(point)), point);
  }

  /** Returns the summary to start from, if that of the first pass is of another likelihood. */
  default Optional<Summary> start() {
    return Optional.empty();
  }

  /**
   * Gives a summary from {@link #pooled} its meat, if that takes passes of its own and so waits for
   * the last step. Tells whether it did.
   */
  default boolean addMeat(Summary pooled, Point point) {
    return false;
  }

  /** Returns each stratum's summary at that stratum's point. */
  SortedMap<String, Summary> strata(Map<String, Point> points);

  /**
   * Returns the move to the point asked for from that at which the rows were evaluated, if {@link
   * #strata} answered with a summary that it already had.
   */
  default Optional<StepSize> gap(Summary summary) {
    return Optional.empty();
  }

  /** Returns the summaries nearest to the points, however far, if any are kept between passes. */
  default Optional<SortedMap<String, Summary>> strataWithoutPass(Map<String, Point> points) {
    return Optional.empty();
  }

  /**
   * Offers points by stratum that are likely to be asked for. The likelihood may ask for the guess
   * before every later pass, and take summaries there too. The guess must make no pass.
   */
  default void foresee(Supplier<List<Map<String, Point>>> guess) {}

  /**
   * Returns how many standard errors the estimates have yet to move because parameters other than
   * the coefficients changed in the last pass.
   *
   * @param lastStep the length of the step that the last pass led to
   */
  default double pendingMove(double lastStep) {
    return 0;
  }

  /** Returns what coupled the strata in the last call of {@link #strata}, if anything did. */
  default Optional<CrossInformation> crossInformation() {
    return Optional.empty();
  }

  /** Returns the strata's summaries to start from, once the pooled fit is done. */
  default Map<String, Summary> startingStrata(Map<String, Summary> ofFirstPass) {
    return ofFirstPass;
  }

  /** Returns the likelihood on which to re-take summaries at fused estimates, if that is done. */
  default Optional<Likelihood> forFusion() {
    return Optional.of(this);
  }

  /** Returns the likelihood whose scores test that strata are equal. */
  default Likelihood forScoreTest() {
    return forFusion().orElse(this);
  }

  /**
   * Returns the same likelihood with an information that finds the estimate faster, if any does.
   */
  default Optional<Likelihood> forApproach() {
    return Optional.empty();
  }

  /** See {@link Passes#readsRows}. */
  default boolean readsRows() {
    return true;
  }

  /** Returns the likelihood of independent rows. */
  static Likelihood ofRows(Family family, BlockSummary.Covariance covariance, Passes passes) {
    return new Likelihood() {
      @Override
      public boolean readsRows() {
        return passes.readsRows();
      }

      @Override
      public Optional<Likelihood> forApproach() {
        Family observed = family.withObservedWeights();
        return observed.equals(family)
            ? Optional.empty()
            : Optional.of(ofRows(observed, BlockSummary.Covariance.MODEL, passes));
      }

      @Override
      public Summary pooled(Point point) {
        return passes.run(new NewtonPlan(family, covariance, point)).pooled();
      }

      @Override
      public Solution solve(Basis basis, double[] point) {
        return NewtonStep.take(passes, basis, point, at -> new NewtonPlan(family, covariance, at));
      }

      @Override
      public SortedMap<String, Summary> strata(Map<String, Point> points) {
        return passes.run(new StrataPlan(family, covariance, points)).strata();
      }
    };
  }
}
