package org.modac.solver.internal.ordinal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.NewtonStep;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** What the models P(y > k) = F(a(k) + x'β) share: their levels, their sums and their passes. */
abstract class OrderedFamily implements Family, Scheme {
  private static final long serialVersionUID = 1L;

  final List<String> levels;

  /** Takes the levels in rising order, whose responses are coded from 0. */
  OrderedFamily(List<String> levels) {
    this.levels = List.copyOf(levels);
  }

  /** Returns a block's own estimate, which is only a start. */
  abstract Point fit(BlockMatrix matrix, LassoOptions lasso);

  abstract Summary summarise(BlockMatrix matrix, Point point, BlockSummary.Covariance covariance);

  @Override
  public boolean countsTrials() {
    return true;
  }

  @Override
  public List<String> levels() {
    return levels;
  }

  @Override
  public PassPlan firstPass(FitOptions options) {
    return new OrdinalPlan(this, options.covariance, options.lasso, Map.of());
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
        return new OrdinalPlan(
            OrderedFamily.this, options.covariance, null, Map.of(Summaries.POOLED, point));
      }

      @Override
      public SortedMap<String, Summary> strata(Map<String, Point> points) {
        return passes
            .run(new OrdinalPlan(OrderedFamily.this, options.covariance, null, points))
            .strata();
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
  public String ratioName() {
    return link() == Link.LOGIT ? "Odds ratio" : null;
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

  /** Evaluates the logit of one cut point, whose indicators are the response. */
  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    return Ordinal.binary().evaluate(response, prior, rows);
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
  public double nullIntercept(double[] responseSums) {
    return 0;
  }

  /** Returns the part of −2 log L from rows of this weight, whose probability is their share. */
  static double devianceOf(double weight, double total) {
    return weight > 0 ? -2 * weight * Math.log(weight / total) : 0;
  }
}
