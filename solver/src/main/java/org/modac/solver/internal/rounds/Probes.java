package org.modac.solver.internal.rounds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Shaped;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Summaries beside a point, one for each coefficient, which show how the information changes there.
 *
 * <p>From one summary the error after a step can only be bounded, and with skewed covariates or few
 * events the bound is far too large. With the probes the first-order error is known, and is taken
 * out. What is left is smaller again by half the change in the predictor, so the round can be the
 * last.
 */
final class Probes {
  /**
   * Each probe costs a site a pass and discloses a matrix, so wider models take a round instead.
   */
  private static final int MOST_COEFFICIENTS = 10;

  /** After a step with a smaller change in the predictor, the next is likely to meet the bound. */
  private static final double LEAST_CHANGE = 0.3;

  /** The change in the predictor from a point to its probes. */
  private static final double DISTANCE = 0.1;

  /** Up to this change, at most a quarter of a correction is left as an error. */
  private static final double MOST_CHANGE = 0.5;

  /** The largest corrections that are trusted: in standard errors, and as a share of one. */
  private static final double MOST_MOVE = 0.1;

  private static final double MOST_ERROR_SHARE = 0.04;

  private Probes() {}

  /** Returns the probes for the question that follows a fit, if they may save a round. */
  static Optional<Question> around(Question next, PooledFit fit) {
    Solution solution = fit.solution();
    Basis basis = solution.basis();
    if (!fit.family().isCanonical()
        || fit.family() instanceof Shaped
        || solution.rank() > MOST_COEFFICIENTS
        || !(change(fit) > LEAST_CHANGE)) {
      return Optional.empty();
    }
    double[] leverage = basis.leverage(solution.summary());
    Map<String, Point> points = new HashMap<>();
    for (int j : kept(solution)) {
      double[] probe = next.point().over(basis.model().columns());
      probe[j] += DISTANCE / leverage[j];
      points.put(basis.model().names().get(j), basis.point(probe));
    }
    return points.size() < solution.rank() || points.isEmpty()
        ? Optional.empty()
        : Optional.of(new Question(Question.Scope.NEARBY_POINTS, points, 0));
  }

  private static int[] kept(Solution solution) {
    double[] leverage = solution.basis().leverage(solution.summary());
    return IntStream.range(0, leverage.length)
        .filter(j -> !solution.isDropped(j) && leverage[j] > 0)
        .toArray();
  }

  private static double change(PooledFit fit) {
    Solution solution = fit.solution();
    return StepSize.of(
            fit.family(),
            solution.summary(),
            solution.basis().leverage(solution.summary()),
            solution.step(),
            solution.decrement(),
            1)
        .predictorChange;
  }

  /** Returns the corrected fit, if the probes of its last point show that it has converged. */
  static Optional<PooledFit> settle(PooledFit fit, Answers answers) {
    List<Question> asked =
        answers.questions(question -> question.scope == Question.Scope.NEARBY_POINTS);
    if (fit.convergence().converged || asked.isEmpty() || !(change(fit) <= MOST_CHANGE)) {
      return Optional.empty();
    }
    return atEstimate(fit.solution(), asked.get(0), answers.to(asked.get(0)))
        .map(summary -> Solution.from(fit.solution().basis(), summary, fit.solution().estimate()))
        .map(solution -> new PooledFit(fit.family(), solution, fit.convergence().confirmed()))
        .filter(corrected -> isNear(fit.coefficients(), corrected.coefficients()));
  }

  /**
   * Interpolates the summary to the Newton estimate; nothing if the probes are of another point.
   */
  private static Optional<Summary> atEstimate(
      Solution solution, Question question, Summaries probes) {
    Basis basis = solution.basis();
    Summary base = solution.summary();
    Summary moved = base.copy();
    for (int j = 0; j < basis.size(); j++) {
      if (solution.isDropped(j)) {
        continue;
      }
      String name = basis.model().names().get(j);
      if (!question.points.containsKey(name)) {
        return Optional.empty();
      }
      double[] probe = question.points.get(name).over(basis.model().columns());
      double[] expected = solution.point();
      double share = solution.step()[j] / (probe[j] - expected[j]);
      expected[j] = probe[j];
      if (!questionAt(basis, probe).isSameAs(questionAt(basis, expected))) {
        return Optional.empty();
      }
      addDifference(moved, share, probes.byKey().get(name), base);
    }
    // The score changes by the mean information along the step.
    double[][] information = moved.information();
    double[][] mean = Symmetric.zero(information.length);
    Symmetric.add(mean, 0.5, information);
    Symmetric.add(mean, 0.5, base.information());
    moved.setMatrices(mean, moved.meat());
    moved.moveTo(basis.point(solution.estimate()).over(moved.columns()));
    moved.setMatrices(information, moved.meat());
    return Optional.of(moved);
  }

  private static Question questionAt(Basis basis, double[] point) {
    return new Question(Question.Scope.ALL_ROWS, Map.of(Summaries.POOLED, basis.point(point)), 0);
  }

  private static void addDifference(Summary target, double share, Summary probe, Summary base) {
    int[] places = base.columns().stream().mapToInt(probe::indexOf).toArray();
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j <= i; j++) {
        target.information()[i][j] +=
            share
                * (Symmetric.get(probe.information(), places[i], places[j])
                    - base.information()[i][j]);
        if (base.meat() != null) {
          target.meat()[i][j] +=
              share * (Symmetric.get(probe.meat(), places[i], places[j]) - base.meat()[i][j]);
        }
      }
    }
    target.set(
        Total.PEARSON,
        target.get(Total.PEARSON) + share * (probe.get(Total.PEARSON) - base.get(Total.PEARSON)));
  }

  private static boolean isNear(List<Coefficient> before, List<Coefficient> after) {
    return IntStream.range(0, before.size())
        .filter(j -> before.get(j).note != Coefficient.Note.ALIASED)
        .allMatch(
            j -> {
              double error = before.get(j).standardError;
              return Math.abs(after.get(j).estimate - before.get(j).estimate) <= MOST_MOVE * error
                  && Math.abs(after.get(j).standardError - error) <= MOST_ERROR_SHARE * error;
            });
  }
}
