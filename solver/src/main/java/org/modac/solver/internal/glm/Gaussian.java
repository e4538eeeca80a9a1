package org.modac.solver.internal.glm;

import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.linalg.Vectors;

/** The normal distribution with the identity link. */
public final class Gaussian implements Family {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public Form form() {
    return Form.NUMBER;
  }

  @Override
  public String objection(double response) {
    return null;
  }

  @Override
  public double mean(double predictor) {
    return predictor;
  }

  @Override
  public double slope(double predictor) {
    return 1;
  }

  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    double deviance = 0;
    for (int i = 0; i < rows.size; i++) {
      double residual = response[i] - rows.predictor[i];
      rows.weight[i] = prior[i];
      rows.score[i] = prior[i] * residual;
      deviance += rows.score[i] * residual;
    }
    return deviance;
  }

  @Override
  public double start(Outcomes outcomes, int size) {
    double total = Vectors.sum(outcomes.weight, size);
    double sum =
        Vectors.dot(outcomes.weight, outcomes.response, size)
            - Vectors.dot(outcomes.weight, outcomes.offset, size);
    return total > 0 ? sum / total : 0;
  }

  @Override
  public boolean isDegenerate(Outcomes outcomes, int size) {
    return false;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public boolean estimatesDispersion() {
    return true;
  }

  /** Returns Σ log w. */
  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    double logWeights = 0;
    for (int i = 0; i < size; i++) {
      double weight = outcomes.perCopy(outcomes.weight[i], i);
      logWeights += weight > 0 && weight != 1 ? outcomes.copies(i) * Math.log(weight) : 0;
    }
    return new double[] {logWeights};
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return rows * (Math.log(2 * Math.PI * deviance / rows) + 1) + 2 - responseSums[0];
  }

  /** Returns 0: one step on a quadratic is exact from anywhere. */
  @Override
  public double nullIntercept(double[] responseSums) {
    return 0;
  }

  /** Returns NaN: a quadratic summary gives the null deviance with more digits than raw sums. */
  @Override
  public double nullDeviance(double[] responseSums, double intercept) {
    return Double.NaN;
  }

  @Override
  public Link link() {
    return Link.IDENTITY;
  }
}
