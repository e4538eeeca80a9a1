package org.modac.solver.internal.rounds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.glm.Shaped;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.strata.StrataBasis;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Leads the one-round estimate to the fit of all rows, as far as the answers reach. */
final class PooledRounds {
  private final FitSummary total;
  private final Model model;
  private final Answers answers;

  /** Takes the sum of the sites' own fits. */
  PooledRounds(FitSummary total, Answers answers) {
    this.total = total;
    this.answers = answers;
    model = total.model;
  }

  /**
   * Returns the questions of the second round.
   *
   * @param withNullModel whether to ask for the model without slopes too, which is the better start
   *     if many sites have no finite estimates of their own
   */
  List<Question> firstQuestions(boolean withNullModel) {
    Family family = model.family();
    Solution start = total.pooledFit().solution();
    Basis basis = start.basis();
    List<double[]> points = new ArrayList<>(List.of(start.estimate()));
    if (withNullModel) {
      points.add(Scheme.of(family).nullModel(family, basis, start.summary().responseSums()));
    }
    double shape =
        family instanceof Shaped ? ((Shaped) family).shapeOf(start.summary().responseSums()) : 0;
    return points.stream()
        .map(
            point ->
                new Question(
                    Question.Scope.ALL_ROWS, Map.of(Summaries.POOLED, basis.point(point)), shape))
        .collect(Collectors.toList());
  }

  /**
   * Returns the fit after the last answered step.
   *
   * @param isSecondRound whether the questions are rival starts, and not yet a sequence
   */
  PooledFit fit(boolean isSecondRound) {
    List<Question> asked = answers.questions(question -> question.scope == Question.Scope.ALL_ROWS);
    Question start =
        isSecondRound
            ? Collections.min(asked, Comparator.comparingDouble(this::deviance))
            : asked.get(0);
    Family family =
        model.family() instanceof Shaped
            ? ((Shaped) model.family()).withShape(start.shape)
            : model.family();
    PooledFit fit =
        answers.follow(
            refine -> {
              FitOptions options = Request.optionsOf(model, family, refine);
              Solution first = solutionAt(start);
              return Scheme.of(family)
                  .refine(options, first, likelihood(options, first.summary()), answers);
            });
    fit = Probes.settle(fit, answers).orElse(fit);
    fit.summary().set(Total.ZERO_WEIGHT_ROWS, total.summaries.pooled().get(Total.ZERO_WEIGHT_ROWS));
    return new PooledFit(
        model.family(),
        fit.solution(),
        fit.convergence().startedFrom(total.pooledFit().convergence()));
  }

  private double deviance(Question question) {
    Summary summary = answers.to(question).pooled();
    return RangeSums.in(summary.extras()).hasOutside()
        ? Double.NaN
        : summary.get(Total.EVALUATED_DEVIANCE);
  }

  /**
   * Returns a solution whose estimate is the question's point, as that of a first pass would be.
   */
  private Solution solutionAt(Question question) {
    Summary summary = answers.to(question).pooled();
    summary.set(Margin.SCORE, new double[summary.columns().size()]);
    PooledFit own = total.pooledFit();
    ModelColumns columns = own.solution().basis().model();
    Basis basis = StrataBasis.at(own, question.point().origins());
    return Solution.from(basis, summary, question.point().over(columns.columns()));
  }

  /**
   * Returns the likelihood over all sites. What a family needs beyond a sum is done at the sites.
   */
  Likelihood likelihood(FitOptions options, Summary pooled) {
    return options.family instanceof Scheme
        ? Likelihood.ofRows(options.family, options.covariance, answers)
        : Scheme.of(options.family).likelihood(options, model.design(), pooled, answers);
  }
}
