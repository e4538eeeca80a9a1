package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.LineSearch;
import org.modac.solver.internal.newton.Newton;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.NewtonStep.Kind;
import org.modac.solver.internal.newton.Secant;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.newton.StoppingRule;
import org.modac.solver.internal.newton.Tolerances;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Leads the one-pass estimate to the full-data fit by Newton passes. */
public final class Refinement {
  /** Least squares is solved again from its residuals if some column's 1 − R² is below this. */
  private static final double WELL_CONDITIONED = 1e-7;

  /** So it is if the residual sum of squares, a difference, is below this share of its terms. */
  private static final double CANCELLATION = 1e-8;

  private final Family family;
  private final Refine refine;
  private final Basis basis;
  private final Summary first;
  private final double[] start;
  private final double[] firstLeverage;
  private final boolean stopsEarly;
  private final boolean needsPasses;
  private final Separation separation;
  private final LineSearch search = new LineSearch();

  /** The length of each pass's step; NaN for a rejected trial. */
  private final List<Double> lengths = new ArrayList<>();

  /** The last accepted solution; null from the start of a pass until a trial is accepted. */
  private Solution solution;

  private Supplier<Solution> solveAgain;

  /** The last accepted trial, or the start. */
  private double[] accepted;

  private double[] variances;
  private StepSize size = StepSize.UNKNOWN;
  private Secant secant = new Secant();
  private int overshoots;
  private boolean inRange;
  private boolean hasStepped;
  private boolean separated;
  private boolean converged;

  /** Starts from the solution of the first pass. */
  public Refinement(FitOptions options, Solution start) {
    family = options.family;
    refine = options.refine;
    solution = start;
    basis = start.basis();
    first = start.summary();
    this.start = start.estimate();
    accepted = this.start;
    solveAgain = () -> Solution.of(basis.model(), first, j -> false);
    firstLeverage = basis.leverage(first);
    separation = new Separation(family, start);
    stopsEarly = refine.isRounds() || refine.stopsEarly(first.get(Total.ROWS), basis.size());
    converged = family.isQuadratic() && options.lasso.ridge == 0 && !start.hasSandwich();
    needsPasses =
        !(converged
            && start.smallestShare() > WELL_CONDITIONED
            && start.deviance() > CANCELLATION * first.get(Total.EVALUATED_DEVIANCE));
  }

  /** Makes as many passes as the options ask for. */
  public void run(Likelihood likelihood) {
    if (!needsPasses) {
      return;
    }
    Newton newton = refine.newton(family, StoppingRule.POOLED, first.get(Total.ROWS), basis.size());
    double[] from = start;
    Optional<Likelihood> approach = likelihood.forApproach();
    if (approach.isPresent() && refine.seeksConvergence()) {
      newton.solve(trial -> stepFrom(trial, approach.get()), start);
      // The standard errors come from the model's own information, at the point that was reached.
      from = accepted;
      secant = new Secant();
    }
    converged |= newton.solve(trial -> stepFrom(trial, likelihood), from);
    if (likelihood.addMeat(solution().summary(), basis.point(accepted))) {
      solution = solveAgain.get();
    }
  }

  private NewtonStep stepFrom(double[] trial, Likelihood likelihood) {
    if (solution != null && !family.isLinear()) {
      variances = solution.modelVariances();
    }
    solution = null; // Frees a wide model's factor before the next is made.
    Solution atTrial = likelihood.solve(basis, trial);
    Summary summary = atTrial.summary();
    double deviance = summary.get(Total.EVALUATED_DEVIANCE);
    RangeSums range = RangeSums.in(summary.extras());
    if (lengths.isEmpty() && (range.hasOutside() || isWorseThanNullModel(deviance, summary))) {
      return reject(Scheme.of(family).nullModel(family, basis, first.responseSums()));
    }
    if (!hasStepped
        && range.shift() != 0
        && holdsConstant()
        && lengths.size() < Tolerances.MAX_RESTARTS) {
      // Offsets have put some rows out of range, and the intercept brings them in.
      return reject(Vectors.plus(trial, 1, basis.constant(2 * range.shift())));
    }
    if (isAcceptable(deviance, range)) {
      inRange = !range.hasOutside();
      hasStepped = true;
      accepted = trial;
      solution = atTrial;
      solveAgain = () -> Solution.from(basis, summary, trial);
      return accept(trial, likelihood);
    }
    if (!hasStepped) {
      throw FitCondition.DEVIANCE_OVERFLOW.refusal();
    }
    return reject(search.backtrack());
  }

  /**
   * Judges a trial by its deviance. One that only overshoots an edge at which the estimate may rest
   * is let through, since the next step then lands on that edge, which halving would take long to.
   */
  private boolean isAcceptable(double deviance, RangeSums range) {
    if (inRange && range.hasOutside()) {
      return false;
    }
    if (!family.hasDeviance()) {
      return Double.isFinite(deviance);
    }
    return search.accepts(deviance)
        || (search.accepts(deviance - range.penalty()) && overshoots++ < Tolerances.MAX_OVERSHOOTS);
  }

  private boolean holdsConstant() {
    return Arrays.stream(basis.constant(1)).anyMatch(b -> b != 0);
  }

  private NewtonStep reject(double[] nextTrial) {
    lengths.add(Double.NaN);
    return NewtonStep.rejected(nextTrial);
  }

  /** Tells whether the one-pass estimate is a bad start, as it can be from separated blocks. */
  private boolean isWorseThanNullModel(double deviance, Summary summary) {
    // A partial likelihood's null deviance depends on the risk sets, which the first pass lacked.
    double[] sums = (summary.isProfiled() ? summary : first).responseSums();
    double intercept = holdsConstant() ? family.nullIntercept(sums) : 0;
    double nullDeviance = family.nullDeviance(sums, intercept);
    double allowance = summary.isProfiled() ? 0 : Tolerances.RESTART_EXCESS * nullDeviance;
    return !Double.isFinite(deviance) || deviance > nullDeviance + allowance;
  }

  private NewtonStep accept(double[] trial, Likelihood likelihood) {
    Summary summary = solution.summary();
    double[] step = solution.step();
    double[] leverage = basis.leverage(summary);
    double dispersion = StepSize.dispersion(family, summary);
    StepSize previous = size;
    size = StepSize.of(family, summary, leverage, step, solution.decrement(), dispersion);
    lengths.add(size.length);
    size = size.atLeast(likelihood.pendingMove(size.length));

    // Separated rows lose their working weight, and with it their part in the leverage.
    Arrays.setAll(leverage, j -> Math.max(leverage[j], firstLeverage[j]));
    // Under a link with units no finite response calls for an infinite estimate.
    if (!family.isLinear() && !family.link().hasUnits()) {
      separation.update(variances, solution, leverage, dispersion);
    }
    boolean diverges =
        (family.hasDeviance() && !family.link().hasUnits() && LineSearch.diverges(size, previous))
            || (separation.passesOfGrowth > 1 && size.length < Tolerances.GROWTH_LENGTH);
    separated =
        (separation.lostRank || diverges)
            && !separation.diverging.isEmpty()
            && size.length
                < (stopsEarly ? Tolerances.SEPARATED_EARLY_LENGTH : Tolerances.SEPARATED_LENGTH);
    if (separated) {
      separation.refuseLossToRounding(solution, trial);
    }

    double multiple =
        Secant.suits(family, summary) && !diverges
            ? secant.multiple(trial, step, basis.reduce(summary.copy(), trial).information)
            : 1;
    boolean isBold = refine.isRounds() && !diverges;
    double[] next =
        search.advance(
            trial,
            summary.get(Total.EVALUATED_DEVIANCE),
            Vectors.times(multiple, isBold ? Tilting.step(family, solution) : step),
            (isBold ? sizeByIndicators(leverage, dispersion) : size).times(multiple));
    Kind kind = separation.passesOfGrowth > 0 ? Kind.PROVISIONAL : Kind.REGULAR;
    return new NewtonStep(
        family.isQuadratic() || separated ? Kind.FINAL : kind,
        List.of(size),
        diverges ? search.extrapolate(toExtrapolate(summary, step, leverage)) : next);
  }

  /**
   * Picks the coefficients that change the predictor most, and those that must move with them:
   * leaving j behind costs a deviance of d_j²·J_jj, here over twice the d'Jd that the step saves.
   */
  private IntPredicate toExtrapolate(Summary summary, double[] step, double[] leverage) {
    IntToDoubleFunction change = j -> Math.abs(step[j]) * leverage[j];
    double largest = IntStream.range(0, step.length).mapToDouble(change).max().orElse(0);
    return j -> {
      int at = summary.indexOf(basis.model().columns().get(j));
      return change.applyAsDouble(j) > Tolerances.EXTRAPOLATED_SHARE * largest
          || (at >= 0
              && step[j] * step[j] * summary.information()[at][at] > 2 * solution.decrement());
    };
  }

  /**
   * Measures the step without the numeric columns' separate parts. Those of x and x² are large and
   * cancel, and a radius on them would cost a round for each doubling.
   */
  private StepSize sizeByIndicators(double[] leverage, double dispersion) {
    double[] ofIndicators = new double[leverage.length];
    Arrays.setAll(
        ofIndicators, j -> basis.model().columns().get(j).isIndicator() ? leverage[j] : 0);
    return StepSize.of(
        family,
        solution.summary(),
        ofIndicators,
        solution.step(),
        solution.decrement(),
        dispersion);
  }

  /** Returns the last accepted estimate with its summary. */
  public Solution solution() {
    if (solution == null) {
      solution = solveAgain.get();
    }
    return solution;
  }

  /** Returns the result as it stands. */
  public PooledFit.Convergence convergence() {
    return new PooledFit.Convergence(
        basis.report(start),
        separation.aliased,
        separated ? separation.diverging : new BitSet(),
        lengths,
        converged && !RangeSums.in(solution().summary().extras()).touchesEdge());
  }
}
