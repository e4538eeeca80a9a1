package org.modac.solver.internal.firth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitCondition;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.leverage.AdjustedScorePlan;
import org.modac.solver.internal.leverage.RowVariances;
import org.modac.solver.internal.linalg.Factor;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.NewtonProblem;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.newton.StoppingRule;
import org.modac.solver.internal.newton.Tolerances;
import org.modac.solver.internal.newton.TrustRegion;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The steps that solve the adjusted score equations. No deviance checks them: they raise the plain
 * one, and under a link that is not canonical they minimise nothing. A trust region bounds them.
 */
final class AdjustedScoring implements NewtonProblem {
  /** Passes that move the predictor by more are too far from linear to be extrapolated. */
  private static final double LINEAR_CHANGE = 1;

  /** Leverages are a pass old, so this share of the last move counts as yet to come. */
  private static final double LAG = 0.25;

  private final Firth firth;
  private final FitOptions options;
  private final Passes passes;
  private final Basis basis;
  private final Solution start;
  private final double[] firstScale;
  private final TrustRegion region = new TrustRegion();
  private final Anderson anderson = new Anderson();
  private final List<Double> lengths = new ArrayList<>();

  /** The summary of the last accepted pass, its point, and the point to which it leads. */
  private Summary summary;

  private double[] point;
  private double[] estimate;

  AdjustedScoring(Firth firth, FitOptions options, Solution start, Passes passes) {
    this.firth = firth;
    this.options = options;
    this.passes = passes;
    this.start = start;
    basis = start.basis();
    summary = start.summary();
    point = start.estimate();
    firstScale = basis.leverage(summary);
  }

  PooledFit fit() {
    boolean converged =
        options
            .refine
            .newton(firth, StoppingRule.POOLED, summary.get(Total.ROWS), basis.size())
            .solve(this, point);
    if (estimate == null) {
      throw FitCondition.DEVIANCE_OVERFLOW.refusal();
    }
    Solution solution = solution();
    BitSet aliased = new BitSet();
    for (int j = 0; j < basis.size(); j++) {
      aliased.set(j, solution.isDropped(j));
      converged &= start.isDropped(j) || !solution.isDropped(j);
    }
    return new PooledFit(
        firth,
        solution,
        new PooledFit.Convergence(
            basis.report(start.estimate()), aliased, new BitSet(), lengths, converged));
  }

  /** Tilts the last quadratic, so that its minimum is the estimate and the plain deviance there. */
  private Solution solution() {
    double[] step = basis.point(Vectors.plus(estimate, -1, point)).over(summary.columns());
    double[] score = Symmetric.times(summary.information(), step);
    double tilt = Vectors.dot(step, Vectors.plus(score, -1, summary.get(Margin.SCORE)));
    summary.set(Total.DEVIANCE, summary.get(Total.DEVIANCE) + 2 * tilt);
    summary.set(Margin.SCORE, score);
    return Solution.from(basis, summary, point);
  }

  @Override
  public NewtonStep stepFrom(double[] trial) {
    Summaries sums =
        passes.run(
            new AdjustedScorePlan(
                firth.base, options.covariance, basis.point(trial), adjustment()));
    double deviance = sums.pooled().get(Total.EVALUATED_DEVIANCE);
    if (lengths.isEmpty() && isBadStart(deviance)) {
      lengths.add(Double.NaN);
      return NewtonStep.rejected(basis.constant(firth.nullIntercept(summary.responseSums())));
    }
    if (!Double.isFinite(deviance)) {
      if (estimate == null) {
        throw FitCondition.DEVIANCE_OVERFLOW.refusal();
      }
      lengths.add(Double.NaN);
      estimate = Vectors.times(0.5, Vectors.plus(point, 1, trial));
      return NewtonStep.rejected(estimate);
    }
    return accept(trial, sums);
  }

  private BiasAdjustment adjustment() {
    Factor factor =
        Factor.overwrite(basis.reduce(summary, point).information, basis.noise(summary));
    return new BiasAdjustment(
        firth.base,
        firth.link(),
        basis.point(point),
        RowVariances.of(basis, summary.columns(), factor::solve));
  }

  private boolean isBadStart(double deviance) {
    double[] sums = summary.responseSums();
    boolean intercept = Arrays.stream(basis.constant(1)).anyMatch(b -> b != 0);
    double nullDeviance = firth.nullDeviance(sums, intercept ? firth.nullIntercept(sums) : 0);
    // The correction itself may cost a deviance of about one for each coefficient.
    return !Double.isFinite(deviance)
        || deviance > (1 + Tolerances.RESTART_EXCESS) * nullDeviance + 2.0 * basis.size();
  }

  private NewtonStep accept(double[] trial, Summaries sums) {
    boolean isFirst = estimate == null;
    double[] earlier = point;
    point = trial;
    summary = sums.pooled();
    Quadratic plain = basis.reduce(summary, trial);
    Quadratic added = basis.reduce(sums.byKey().get(AdjustedScorePlan.ADJUSTMENT), trial);
    Symmetric.add(added.information, 1, plain.information);
    double[] step =
        Factor.overwrite(added.information, basis.noise(summary))
            .solve(Vectors.plus(plain.score, 1, added.score));
    StepSize size = sizeOf(step, plain);
    StepSize moved = sizeOf(Vectors.plus(trial, -1, earlier), plain);
    if (isFirst || Math.max(size.predictorChange, moved.predictorChange) > LINEAR_CHANGE) {
      anderson.forget();
    } else {
      double[] next =
          anderson.next(Vectors.plus(trial, 1, step), trial, earlier, plain.information);
      double[] hastened = Vectors.plus(next, -1, trial);
      if (sizeOf(hastened, plain).predictorChange <= LINEAR_CHANGE) {
        step = hastened;
      } else {
        anderson.forget();
      }
    }
    StepSize taken = sizeOf(step, plain);
    region.update(step, taken, plain.information);
    estimate = Vectors.plus(trial, region.fraction(), step);
    lengths.add(taken.length);
    StepSize left =
        new StepSize(
            Math.max(Math.max(size.length, taken.length), LAG * moved.length),
            Math.max(taken.predictorChange, LAG * moved.predictorChange));
    // The first leverages come from the blocks' own fits, so their step proves nothing.
    return new NewtonStep(
        isFirst ? NewtonStep.Kind.PROVISIONAL : NewtonStep.Kind.REGULAR,
        List.of(isFirst ? StepSize.UNKNOWN : left),
        estimate);
  }

  private StepSize sizeOf(double[] step, Quadratic plain) {
    double[] scale = basis.leverage(summary);
    Arrays.setAll(scale, j -> Math.max(scale[j], firstScale[j]));
    double decrement = Math.max(0, Symmetric.form(plain.information, step));
    return StepSize.of(firth, summary, scale, step, decrement, StepSize.dispersion(firth, summary));
  }
}
