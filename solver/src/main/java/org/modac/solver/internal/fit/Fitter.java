package org.modac.solver.internal.fit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.lookahead.Lookahead;
import org.modac.solver.internal.pass.BlockFitPlan;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.VotingPlan;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Fits a model to all rows pooled: the one-pass estimate, then Newton passes or a vote. */
public final class Fitter {
  private final FitOptions options;
  private final Design design;
  private final Passes passes;
  private Likelihood likelihood;

  public Fitter(FitOptions options, Design design, Passes passes) {
    this.options = options;
    this.design = design.forResponse(options.family.form(), options.family.levels());
    this.passes = passes;
  }

  /** Returns the plan of the first pass, whose result {@link #refine} takes. */
  public static PassPlan firstPass(FitOptions options) {
    if (options.refine.limit() == 0) {
      Scheme.of(options.family).checkOnePass();
    }
    return FirstPass.of(options);
  }

  /** Returns the same for rows that join a summary with these origins, and must keep any shear. */
  public static PassPlan firstPass(FitOptions options, Map<String, Double> origins) {
    return Shear.of(origins).isEmpty()
        ? firstPass(options)
        : FirstPass.of(options).measuredFrom(origins);
  }

  /** Returns the plan of the first pass, whose result {@link #vote} takes. */
  public static PassPlan ballot(FitOptions options) {
    Scheme.of(options.family).checkOnePass();
    return new BlockFitPlan(
        options.family, options.lasso, BlockSummary.Covariance.MODEL, BlockFitPlan.Purpose.VOTES);
  }

  /** Returns the first pass, made again if nearly dependent columns cost it digits. */
  public Summaries condition(Summaries first) {
    return Conditioning.improve(options, design, passes, first);
  }

  /** Returns the first pass's MODAC estimator. */
  public Solution start(Summaries first) {
    return FirstPass.solutionOf(design, first);
  }

  /** Returns the likelihood on which {@link #refine} ran. */
  public Likelihood likelihood() {
    return likelihood;
  }

  /**
   * Returns the likelihood of rows that have the given summaries. It looks ahead where passes are
   * costly and there are strata of independent rows, whose weights depend on the coefficients.
   */
  public static Likelihood likelihood(
      FitOptions options, Design design, Summaries earlier, int coefficients, Passes passes) {
    Scheme scheme = Scheme.of(options.family);
    Summary pooled = earlier.pooled();
    return scheme.equals(Scheme.INDEPENDENT_ROWS)
            && !options.family.isLinear()
            && options.refine.stopsEarly(pooled.get(Total.ROWS), coefficients)
            && Lookahead.hasRoom(earlier)
        ? new Lookahead(
            options.family.scaledTo(pooled.responseSums()), options.covariance, passes, earlier)
        : scheme.likelihood(options, design, pooled, passes);
  }

  /** Refines the first pass's MODAC estimator by Newton passes, as far as the options ask. */
  public PooledFit refine(Summaries first) {
    return refine(first, (start, rows) -> {});
  }

  /**
   * Does the same.
   *
   * @param onLookahead gets a copy of the one-pass fit and the likelihood before any pass, if those
   *     passes can serve the strata too
   */
  public PooledFit refine(Summaries first, BiConsumer<PooledFit, Likelihood> onLookahead) {
    Solution start = start(first);
    Scheme scheme = Scheme.of(options.family);
    likelihood = likelihood(options, design, first, start.basis().size(), passes);
    if (likelihood instanceof Lookahead) {
      Solution copy = Solution.from(start.basis(), start.summary().copy(), start.point());
      onLookahead.accept(
          new PooledFit(options.family, copy, new Refinement(options, start).convergence()),
          likelihood);
    }
    ModelColumns columns = start.basis().model();
    start = likelihood.start().map(own -> Solution.of(columns, own, j -> false)).orElse(start);
    PooledFit fit = scheme.refine(options, start, likelihood, passes);
    // Later passes may read a sorted copy, which leaves out the rows of weight zero.
    fit.summary().set(Total.ZERO_WEIGHT_ROWS, first.pooled().get(Total.ZERO_WEIGHT_ROWS));
    return fit;
  }

  /**
   * Majority voting (Chen and Xie 2014): keeps the terms that more than {@code votes} blocks
   * selected, and averages the blocks' lasso estimates, weighted by their information. The result
   * keeps the lasso's shrinkage and has no standard errors.
   *
   * @param votes by default, half the blocks
   */
  public PooledFit vote(Summaries first, OptionalInt votes) {
    ModelColumns model = FirstPass.columnsOf(design, first.pooled());
    Summary ballots = first.pooled();
    int blocks = (int) ballots.get(Total.BLOCKS);
    int threshold = votes.orElse(blocks / 2);
    if (threshold >= blocks) {
      throw FitCondition.TOO_MANY_VOTES.refusal(threshold, blocks);
    }
    Map<List<String>, Double> tally = new HashMap<>();
    for (int j = 0; j < ballots.columns().size(); j++) {
      tally.merge(ballots.columns().get(j).termKey(), ballots.get(Margin.VOTES)[j], Double::sum);
    }
    Set<List<String>> elected = new HashSet<>(Set.of(Column.CONSTANT.termKey()));
    tally.keySet().stream().filter(term -> tally.get(term) > threshold).forEach(elected::add);
    IntPredicate defeated = j -> !elected.contains(model.columns().get(j).termKey());
    Summary second = passes.run(new VotingPlan(options.family, options.lasso)).pooled();
    return PooledFit.elected(
        options.family, Solution.of(model, second, defeated), defeated, ballots);
  }
}
