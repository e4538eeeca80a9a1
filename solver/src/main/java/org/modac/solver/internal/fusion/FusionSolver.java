package org.modac.solver.internal.fusion;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Minimises the loss plus the penalty at one λ.
 *
 * <p>A sweep is one cycle of block coordinate descent: it solves each column exactly with the
 * others fixed, and may merge or split groups. {@link ActiveSet} then moves all columns together,
 * since sweeps alone converge slowly if columns are correlated. The penalty is a sum over columns,
 * so a point that a sweep leaves unchanged is a minimum (Tseng 2001). SCAD and MCP are solved as a
 * sequence of weighted lassos, which finds a local minimum only. Nearly collinear columns can
 * exhaust the limits on iterations, and that is reported.
 */
public final class FusionSolver {
  private static final int MOST_ROUNDS = 500;
  private static final int MOST_REWEIGHTINGS = 5000;

  /** The reweightings between two extrapolations. */
  private static final int EXTRAPOLATION_PERIOD = 20;

  /** While groups still change, for at most so many rounds, rough Newton steps will do. */
  private static final int ROUGH_ROUNDS = 6;

  /** No smaller share of its size is asked for, since rounding would prevent it. */
  private static final double ROUNDING = 1e-15;

  /** It is also within this share of its own size, for data whose standard errors are large. */
  private static final double RELATIVE_ERROR = 1e-10;

  /** A solution is within this many standard errors of the minimum, which no inference notices. */
  private static final double STANDARD_ERRORS = 1e-7;

  /** The factor by which conjugate gradients reduce the error while groups still change. */
  private static final double ROUGH = 1e-2;

  /** The factor once they have settled: about all that doubles resolve. */
  private static final double FINE = 1e-14;

  private final Loss loss;
  private final FusionPenalty penalty;
  private final ChainLasso chainLasso;
  private final ActiveSet activeSet;
  private final double precision;
  private boolean converged = true;

  FusionSolver(Loss loss, FusionPenalty penalty) {
    this.loss = loss;
    this.penalty = penalty;
    precision = precision(loss, penalty.initial);
    chainLasso = new ChainLasso(penalty.chains);
    activeSet = new ActiveSet(loss, penalty.chains, precision);
  }

  /**
   * Returns the flat estimate; for SCAD and MCP, the stationary point that reweighted lasso steps
   * reach from the start.
   *
   * @throws ConditionException if the optimality conditions cannot be met
   */
  public static double[] solve(Loss loss, FusionPenalty penalty, double lambda, double[] start) {
    FusionSolver solver = new FusionSolver(loss, penalty);
    double[] estimate = solver.minimise(lambda, start);
    requireConvergence(solver.converged);
    return estimate;
  }

  /**
   * Returns the unpenalised minimum that keeps the estimate's equalities and exact zeros.
   *
   * @throws ConditionException if the equations cannot be solved
   */
  public static double[] refit(Loss loss, double[] estimate) {
    Layout layout = loss.layout();
    Groups groups = Groups.of(layout, estimate);
    int[] unknown = new int[estimate.length];
    int count = 0;
    for (int column = 0; column < layout.columns(); column++) {
      int[] numbers = new int[groups.count(column) + 1];
      Arrays.fill(numbers, Subspace.ZERO);
      for (int k = 0; k < layout.strata; k++) {
        int place = layout.index(column, k);
        int group = groups.group(column, k);
        if (numbers[group] == Subspace.ZERO && estimate[place] != 0) {
          numbers[group] = count++;
        }
        unknown[place] = numbers[group];
      }
    }
    Subspace subspace = new Subspace(loss, unknown);
    double[] step =
        subspace.solve(loss.negativeGradient(estimate), FINE, precision(loss, estimate));
    requireConvergence(subspace.converged());
    return Vectors.plus(estimate, 1, step);
  }

  private static void requireConvergence(boolean converged) {
    if (!converged) {
      throw FusionCondition.NOT_SOLVED.refusal();
    }
  }

  /** Returns the distance, in the norm of H, below which two estimates count as equal. */
  private static double precision(Loss loss, double[] estimate) {
    double size = norm(loss, estimate);
    double standardError =
        Math.sqrt(Math.abs(Arrays.stream(loss.deviances(estimate)).sum())) / loss.total();
    double negligible = STANDARD_ERRORS * standardError;
    return Math.max(
        ROUNDING * size, size > 0 ? Math.min(RELATIVE_ERROR * size, negligible) : negligible);
  }

  private static double norm(Loss loss, double[] x) {
    double[] curvature = loss.curvature;
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += curvature[i] * x[i] * x[i];
    }
    return Math.sqrt(sum);
  }

  /** Returns whether every solution so far met the optimality conditions. */
  boolean converged() {
    return converged;
  }

  /** Returns the λ at which the lasso solution x would next lose a group. */
  double nextKnot(double lambda, double[] x) {
    return lambda * activeSet.nextKnot(penalty.slopes(lambda, x), x);
  }

  double[] minimise(double lambda, double[] start) {
    double[] x = start;
    if (penalty.options.shape == Shape.LASSO) {
      return lasso(penalty.slopes(lambda, x), x);
    }
    // The tangent of a concave penalty lies above it, so each step descends (Zou and Li 2008).
    boolean regrouping = false;
    for (int count = 0; count < MOST_REWEIGHTINGS; count++) {
      double[] slopes = penalty.slopes(lambda, x);
      double[] next = regrouping ? sweep(slopes, x) : lasso(slopes, x);
      if (!regrouping && isSteady(slopes, penalty.slopes(lambda, next), x, next)) {
        return next;
      }
      // While groups change, the slopes will change again, so one sweep is enough for each step.
      regrouping = !hasSameSigns(slopes, x, next);
      x =
          !regrouping && (count + 1) % EXTRAPOLATION_PERIOD == 0
              ? extrapolate(lambda, x, next)
              : next;
    }
    converged = false;
    return x;
  }

  /**
   * Reweighting converges slowly where the penalty's concavity nearly cancels the curvature of the
   * loss. This doubles its last move while the objective still falls and no contrast changes sign.
   */
  private double[] extrapolate(double lambda, double[] before, double[] after) {
    double[] move = Vectors.plus(after, -1, before);
    double[] reached = after;
    for (double length = 1; length < 1 / FINE; length *= 2) {
      double[] trial = Vectors.plus(after, length, move);
      double[] slopes = penalty.slopes(lambda, trial);
      double[] negativeGradient =
          Vectors.plus(
              loss.negativeGradient(trial),
              1,
              penalty.chains.negativeGradient(slopes, penalty.chains.contrasts(trial)));
      if (Vectors.dot(negativeGradient, move) <= 0 || !hasSameSigns(slopes, after, trial)) {
        break;
      }
      reached = trial;
    }
    return reached;
  }

  /** Returns whether new slopes would no longer move the estimate, or rounding is all that does. */
  private boolean isSteady(double[] slopes, double[] newSlopes, double[] before, double[] after) {
    double[] move =
        penalty.chains.negativeGradient(
            Vectors.plus(newSlopes, -1, slopes), penalty.chains.contrasts(after));
    Arrays.setAll(move, i -> move[i] / loss.curvature[i]);
    return norm(loss, move) <= precision
        || norm(loss, Vectors.plus(after, -1, before)) <= FINE * norm(loss, after);
  }

  private double[] lasso(double[] slopes, double[] start) {
    double[] x = sweep(slopes, start);
    boolean fine = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      boolean solved = activeSet.descend(slopes, x, fine ? FINE : ROUGH);
      double[] swept = sweep(slopes, x);
      boolean settled = hasSameSigns(slopes, x, swept) || isNear(x, swept);
      if (solved && settled && (fine || (activeSet.wasDirect() && isNear(x, swept)))) {
        return x;
      }
      fine |= settled || round >= ROUGH_ROUNDS;
      x = swept;
    }
    converged = false;
    return x;
  }

  private double[] sweep(double[] slopes, double[] start) {
    double[] x = start.clone();
    double[] curvature = loss.curvature;
    double[] linear = loss.linear;
    double[] partialResidual = new double[x.length];
    Chains chains = penalty.chains;
    for (int column = 0; column < chains.layout.columns(); column++) {
      loss.multiply(column, x, partialResidual);
      int end = chains.end(column);
      for (int i = chains.start(column); i < end; i++) {
        partialResidual[i] = linear[i] - partialResidual[i] + curvature[i] * x[i];
      }
      chainLasso.solve(column, curvature, partialResidual, slopes, x);
    }
    return x;
  }

  private boolean isNear(double[] x, double[] y) {
    return norm(loss, Vectors.plus(x, -1, y)) <= 10 * precision;
  }

  private boolean hasSameSigns(double[] slopes, double[] x, double[] y) {
    double[] before = penalty.chains.contrasts(x);
    double[] after = penalty.chains.contrasts(y);
    for (int i = 0; i < slopes.length; i++) {
      if (slopes[i] > 0 && Math.signum(before[i]) != Math.signum(after[i])) {
        return false;
      }
    }
    return true;
  }
}
