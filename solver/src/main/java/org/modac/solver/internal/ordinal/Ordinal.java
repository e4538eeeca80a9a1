package org.modac.solver.internal.ordinal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Binomial;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.NewtonStep;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * The cumulative logit model, logit P(y > k) = a(k) + x'β, fitted as stacked binary regressions
 * (Tang 2018, appendix F). Each row gives the indicator of y > k for every level k but the last. A
 * row's indicators are dependent, so standard errors are always the sandwich clustered by row. The
 * estimate is consistent, but is not the maximum likelihood estimate of MASS::polr.
 */
public final class Ordinal implements Family, Scheme {
  private static final long serialVersionUID = 1L;

  private final List<String> levels;

  /** Creates the family for levels in rising order, whose responses are coded from 0. */
  public Ordinal(List<String> levels) {
    this.levels = List.copyOf(levels);
  }

  /** Returns the family of one indicator. */
  static Family binary() {
    return new Binomial();
  }

  @Override
  public boolean countsTrials() {
    return true;
  }

  @Override
  public Family withLevels(List<String> labels) {
    return new Ordinal(labels);
  }

  @Override
  public List<String> levels() {
    return levels;
  }

  @Override
  public PassPlan firstPass(FitOptions options) {
    return new OrdinalPlan(this, options.lasso, Map.of());
  }

  @Override
  public Likelihood likelihood(FitOptions options, Design design, Summary pooled, Passes passes) {
    return new Likelihood() {
      @Override
      public Summary pooled(Point point) {
        return passes.run(planAt(point)).pooled();
      }

      @Override
      public Solution solve(Basis basis, double[] point) {
        return NewtonStep.take(passes, basis, point, this::planAt);
      }

      private PassPlan planAt(Point point) {
        return new OrdinalPlan(Ordinal.this, null, Map.of(Summaries.POOLED, point));
      }

      @Override
      public SortedMap<String, Summary> strata(Map<String, Point> points) {
        return passes.run(new OrdinalPlan(Ordinal.this, null, points)).strata();
      }
    };
  }

  @Override
  public List<Condition> warnings(Summary summary, int coefficients) {
    boolean empty =
        Arrays.stream(summary.responseSums(), 0, levels.size()).anyMatch(weight -> weight == 0);
    return empty ? List.of(OrdinalCondition.EMPTY_LEVEL.of()) : List.of();
  }

  @Override
  public String name() {
    return "ordinal";
  }

  @Override
  public String ratioName() {
    return "Odds ratio";
  }

  @Override
  public Form form() {
    return Form.ORDERED;
  }

  @Override
  public String objection(double response) {
    return response >= 0 && response < levels.size() && response == Math.rint(response)
        ? null
        : "is not the code of a level";
  }

  @Override
  public double mean(double predictor) {
    return binary().mean(predictor);
  }

  @Override
  public double slope(double predictor) {
    return binary().slope(predictor);
  }

  /** Evaluates one cut point, whose indicators are the response. */
  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    return binary().evaluate(response, prior, rows);
  }

  @Override
  public double start(Outcomes outcomes, int size) {
    return 0;
  }

  @Override
  public boolean isDegenerate(Outcomes outcomes, int size) {
    double[] sums = responseSums(outcomes, size);
    return Arrays.stream(sums, 0, levels.size()).filter(weight -> weight > 0).count() < 2;
  }

  /** Returns the weight of each level, then Σ |offset|. */
  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    double[] sums = new double[levels.size() + 1];
    for (int i = 0; i < size; i++) {
      sums[(int) outcomes.response[i]] += outcomes.weight[i];
      sums[levels.size()] += Math.abs(outcomes.offset[i]);
    }
    return sums;
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return Double.NaN;
  }

  @Override
  public double nullIntercept(double[] responseSums) {
    return 0;
  }

  /**
   * Returns the deviance of the cut points alone; NaN with an offset, which leaves no closed form.
   */
  @Override
  public double nullDeviance(double[] sums, double intercept) {
    double total = Vectors.sum(sums, levels.size());
    DoubleUnaryOperator part = weight -> weight > 0 ? -2 * weight * Math.log(weight / total) : 0;
    return sums[levels.size()] > 0
        ? Double.NaN
        : IntStream.range(1, levels.size())
            .mapToDouble(cut -> Vectors.sum(sums, cut))
            .map(below -> part.applyAsDouble(below) + part.applyAsDouble(total - below))
            .sum();
  }

  @Override
  public Link link() {
    return Link.LOGIT;
  }
}
