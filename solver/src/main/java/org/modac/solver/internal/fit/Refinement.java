package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Leads the one-pass estimate to the full-data fit by Newton passes, and finds separated terms. */
public final class Refinement {
  /** A variance that grows by this factor in a pass, once all else has settled, has no limit. */
  private static final double GROWTH = 1.5;

  private final Family family;
  private final Refine refine;
  private final Basis basis;
  private final Summary first;
  private final double[] onePass;
  private final double[] firstLeverage;
  private final boolean stopsEarly;
  private final LineSearch search = new LineSearch();
  private final BitSet aliased = new BitSet();
  private final BitSet diverging = new BitSet();
  private final List<Double> history = new ArrayList<>();
  private Solution solution;
  private Supplier<Solution> solveAgain;
  private double[] variances;
  private double[] trial;
  private StepSize size;
  private boolean restarted;
  private int passesOfGrowth;
  private boolean separated;
  private boolean converged;
  private boolean settled;

  /** Starts from the solution of the first pass. */
  public Refinement(FitOptions options, Solution start) {
    Summary summary = start.summary();
    family = options.family;
    refine = options.refine;
    solution = start;
    basis = solution.basis();
    first = summary;
    solveAgain = () -> Solution.of(basis.model(), first, j -> false);
    trial = solution.estimate();
    onePass = basis.report(trial);
    firstLeverage = basis.leverage(summary);
    IntStream.range(0, basis.size()).filter(solution::isDropped).forEach(aliased::set);
    stopsEarly = refine.stopsEarly(summary.get(Total.ROWS), basis.size());
    converged = family.isQuadratic() && options.lasso.ridge == 0 && !solution.hasSandwich();
    // The residual sum of squares is a difference, which a very close fit leaves with few digits.
    settled =
        converged
            && solution.smallestShare() > 1e-7
            && solution.deviance() > 1e-8 * summary.get(Total.EVALUATED_DEVIANCE);
  }

  /** Makes as many passes as the options ask for. */
  public void run(Likelihood likelihood) {
    while (!settled && history.size() < refine.limit()) {
      if (solution != null && !family.isLinear()) {
        variances = solution.modelVariances();
      }
      solution = null; // Frees a wide model's factor before the next is made.
      accept(likelihood.solve(basis, trial), likelihood::pendingMove);
    }
  }

  private void accept(Solution atTrial, DoubleUnaryOperator pendingMove) {
    Summary summary = atTrial.summary();
    double deviance = summary.get(Total.EVALUATED_DEVIANCE);
    if (size == null && !restarted && isWorseThanNoSlopes(deviance, summary)) {
      restarted = true;
      history.add(Double.NaN);
      trial = basis.constant(family.nullIntercept(first.responseSums()));
    } else if (family.hasDeviance() ? search.accepts(deviance) : Double.isFinite(deviance)) {
      stepFrom(atTrial, pendingMove);
    } else if (size == null) {
      throw FitCondition.DEVIANCE_OVERFLOW.refusal();
    } else {
      history.add(Double.NaN);
      trial = search.retreat();
    }
  }

  private boolean isWorseThanNoSlopes(double deviance, Summary summary) {
    // A partial likelihood's null deviance depends on the risk sets, which the first pass lacked.
    double[] sums = (summary.isProfiled() ? summary : first).responseSums();
    double level =
        Arrays.stream(basis.constant(1)).anyMatch(b -> b != 0) ? family.nullIntercept(sums) : 0;
    double noSlopes = family.nullDeviance(sums, level);
    return !Double.isFinite(deviance)
        || deviance > noSlopes + (summary.isProfiled() ? 0 : 0.5 * noSlopes);
  }

  private void stepFrom(Solution atTrial, DoubleUnaryOperator pendingMove) {
    double[] before = variances;
    solution = atTrial;
    Summary summary = solution.summary();
    double[] point = trial;
    solveAgain = () -> Solution.from(basis, summary, point);
    double[] step = solution.step();
    double[] leverage = basis.leverage(summary);
    StepSize previous = size;
    size = StepSize.of(family, summary, leverage, step, solution.decrement());
    history.add(size.length);
    size = size.atLeast(pendingMove.applyAsDouble(size.length));
    // Separated rows lose their weight, and with it their part in the leverage and the reach.
    Arrays.setAll(leverage, j -> Math.max(leverage[j], firstLeverage[j]));
    boolean lostRank =
        before != null && watchVariances(before, leverage, StepSize.unit(family, summary));
    boolean drifting =
        (family.hasDeviance() && size.isDrifting(previous))
            || (passesOfGrowth > 1 && size.length < 0.5);
    separated =
        (lostRank || drifting) && !diverging.isEmpty() && size.length < (stopsEarly ? 1e-2 : 1e-4);
    if (separated && lostRank && !ordersEvents(summary)) {
      refuseLossToRounding(summary);
    }
    converged =
        family.isQuadratic() || separated || (passesOfGrowth == 0 && size.isAccurate(family));
    boolean onlyRounding =
        previous != null
            && size.length < (family.isCanonical() ? 1e-4 : 1e-6)
            && size.reach < 1e-3
            && size.length >= previous.length;
    settled =
        family.isQuadratic()
            || separated
            || size.isNegligible()
            || onlyRounding
            || (stopsEarly && converged);
    trial = search.advance(trial, summary.get(Total.EVALUATED_DEVIANCE), step, size.reach);
    if (drifting) {
      trial = search.hasten(drifters(summary, step, leverage));
    }
  }

  /**
   * Picks the coefficients that move the predictor far, and those that must keep pace with them:
   * leaving one of these behind would cost more deviance than the whole step saves.
   */
  private IntPredicate drifters(Summary summary, double[] step, double[] leverage) {
    IntToDoubleFunction reach = j -> Math.abs(step[j]) * leverage[j];
    double threshold = 1e-2 * IntStream.range(0, step.length).mapToDouble(reach).max().orElse(0);
    return j -> {
      int at = summary.indexOf(basis.model().columns().get(j));
      return reach.applyAsDouble(j) > threshold
          || (at >= 0
              && step[j] * step[j] * summary.information()[at][at] > 2 * solution.decrement());
    };
  }

  /**
   * A covariate that orders the event times loses its information to rounding while close times
   * still have a score. It shows in a partial likelihood that has gained more than a factor e² per
   * event.
   */
  private boolean ordersEvents(Summary summary) {
    return summary.isProfiled()
        && family.nullDeviance(summary.responseSums(), 0) - summary.get(Total.EVALUATED_DEVIANCE)
            > 4 * summary.workingSquares(0);
  }

  /**
   * A separated coefficient loses its score with its information. One that keeps a score was lost
   * to rounding instead, because an extreme value put the column's origin far from all other rows.
   */
  private void refuseLossToRounding(Summary summary) {
    Quadratic quadratic = basis.reduce(summary, trial);
    double[] left =
        Vectors.plus(quadratic.score, -1, Symmetric.times(quadratic.information, solution.step()));
    double unit = StepSize.unit(family, summary);
    for (int j = 0; j < left.length; j++) {
      double mostInformation =
          Math.max(
              Cholesky.TOLERANCE * quadratic.information[j][j],
              summary.profilingNoise(basis.model().columns().get(j)));
      if (solution.isDropped(j)
          && !aliased.get(j)
          && left[j] * left[j] > 1e-4 * unit * mostInformation
          && mostInformation > 0) {
        throw FitCondition.EXTREME_VALUES.refusal(basis.model().names().get(j));
      }
    }
  }

  /** Marks the coefficients that are losing their information, and tells whether one lost all. */
  private boolean watchVariances(double[] before, double[] leverage, double unit) {
    BitSet lost = new BitSet();
    for (int j = 0; j < basis.size(); j++) {
      aliased.set(j, aliased.get(j) && solution.isDropped(j));
      lost.set(j, solution.isDropped(j) && !aliased.get(j));
    }
    // Holding one coefficient shrinks its companions' variances, so their marks must then stay.
    if (lost.isEmpty()) {
      diverging.clear();
    }
    diverging.or(lost);
    double[] after = solution.modelVariances();
    boolean grew = IntStream.range(0, after.length).anyMatch(j -> after[j] > GROWTH * before[j]);
    passesOfGrowth = grew ? passesOfGrowth + 1 : 0;
    for (int j = 0; j < after.length; j++) {
      if (after[j] > GROWTH * before[j] && unit * after[j] * leverage[j] * leverage[j] > 1) {
        diverging.set(j);
      }
    }
    return !lost.isEmpty();
  }

  /** Returns the latest estimate with its summary. */
  public Solution solution() {
    if (solution == null) {
      solution = solveAgain.get();
    }
    return solution;
  }

  /** Returns the result as it stands. */
  public PooledFit.Convergence convergence() {
    return new PooledFit.Convergence(
        onePass, aliased, separated ? diverging : new BitSet(), history, converged);
  }
}
