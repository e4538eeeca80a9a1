package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;
import org.modac.solver.internal.summary.WorkingMoments;

/**
 * Refines a fit, and goes on from other origins if an extreme value has spoilt the first. Such a
 * value pulls the mean far from all other rows. Once the model fits it perfectly it has no working
 * weight, and what is left of its column is nearly constant. The origin then moves to the mean
 * under the working weights.
 */
final class Recentring {
  /** One move gains about fifteen digits, and a later one serves another column. */
  private static final int MOST_MOVES = 3;

  private static final double EXTREME_KURTOSIS = 1e3;

  /** Smaller values, such as those of a rare 0/1 column, are taken to be separated in truth. */
  private static final double EXTREME_SIZE = 1e3;

  private Recentring() {}

  /** Runs a refinement, and returns the fit that it or its successors reach. */
  static PooledFit run(FitOptions asked, Refinement first, Likelihood likelihood) {
    FitOptions options = asked;
    Refinement refinement = first;
    List<Double> steps = new ArrayList<>();
    for (int move = 0; ; move++) {
      ConditionException loss = lossToRounding(refinement, likelihood);
      PooledFit.Convergence reached = refinement.convergence();
      steps.addAll(reached.steps);
      Solution solution = refinement.solution();
      Basis basis = solution.basis();
      boolean mayMove =
          move < MOST_MOVES
              && options.refine.seeksConvergence()
              && !options.family.isLinear()
              && (loss != null || !reached.hasSeparation());
      Map<String, Double> origins = mayMove ? workingOrigins(solution) : basis.origins();
      // A fit that stops early takes the slow approach to an extreme value for separation.
      boolean stoppedShort =
          options.refine.stopsEarly(solution.summary().get(Total.ROWS), basis.size())
              && reached.separated.stream().anyMatch(j -> hasExtremeValue(solution, j));
      if (stoppedShort) {
        options = new FitOptions(asked.family, asked.lasso, asked.covariance, Refine.EXACT);
      } else if (origins.equals(basis.origins())) {
        if (loss != null) {
          throw loss;
        }
        return new PooledFit(
            options.family,
            solution,
            new PooledFit.Convergence(
                first.convergence().onePass,
                reached.aliased,
                reached.separated,
                steps,
                reached.converged));
      }
      Basis moved =
          new Basis(
              basis.model(),
              origins,
              j ->
                  reached.isAliased(j)
                      && solution.summary().indexOf(basis.model().columns().get(j)) >= 0);
      steps.add(Double.NaN);
      refinement =
          new Refinement(
              options, likelihood.solve(moved, moved.fromReported(basis.report(solution.point()))));
    }
  }

  /** Runs the passes, and returns the refusal of extreme values if they end with it; else null. */
  private static ConditionException lossToRounding(Refinement refinement, Likelihood likelihood) {
    try {
      refinement.run(likelihood);
      return null;
    } catch (ConditionException refusal) {
      if (refusal.condition().kind() != FitCondition.EXTREME_VALUES) {
        throw refusal;
      }
      return refusal;
    }
  }

  /** Tells whether a numeric column's weighted kurtosis is that of a few rows far from the rest. */
  private static boolean hasExtremeValue(Solution solution, int j) {
    Summary summary = solution.summary();
    Column column = solution.basis().model().columns().get(j);
    if (column.isIndicator() || summary.indexOf(column) < 0) {
      return false;
    }
    double size = solution.basis().leverage(summary)[j];
    return size * size * summary.workingSquares(summary.indexOf(column.anchor()))
            > EXTREME_KURTOSIS * summary.workingSquares(summary.indexOf(column))
        && size > EXTREME_SIZE;
  }

  private static Map<String, Double> workingOrigins(Solution solution) {
    Map<String, Double> origins = new HashMap<>(solution.basis().origins());
    WorkingMoments.of(solution.summary())
        .forEach(
            (quantity, moments) -> {
              if (moments.isOffCentre()) {
                origins.merge(quantity, moments.mean(), Double::sum);
              }
            });
    return origins;
  }
}
