package org.modac.solver.internal.glm;

import org.modac.solver.internal.block.Outcomes;

/**
 * The variance μ^p, for p above 1, with the log link. Half a row's deviance is ∫ (y − t)/t^p dt
 * from μ to y, which is y·(P(y, 1 − p) − P(μ, 1 − p)) − (P(y, 2 − p) − P(μ, 2 − p)) with P(x, k) =
 * x^k/k.
 */
public class Tweedie extends LogLinear {
  private static final long serialVersionUID = 1L;

  // The layout of the response sums.
  static final int WEIGHT = 0;
  static final int LOG_RESPONSES = 1;
  private static final int SATURATED = 2;
  private static final int RESPONSES = 3;
  private static final int EXPOSURE = 4;
  private static final int OFFSETS = 5;

  /** Keeps the null intercept finite when every response is zero. */
  private static final double LEAST_MEAN = 1e-30;

  private final double power;

  public Tweedie(double power) {
    this.power = power;
  }

  @Override
  public String name() {
    return "tweedie";
  }

  @Override
  public String distribution() {
    return "tweedie with variance power " + power;
  }

  @Override
  public String description() {
    return distribution() + ", log link";
  }

  @Override
  public String ratioName() {
    return "Mean ratio";
  }

  @Override
  public boolean isCanonical() {
    return false;
  }

  @Override
  public boolean estimatesDispersion() {
    return true;
  }

  @Override
  public String objection(double response) {
    return response == 0 && power >= 2 ? "is not above zero" : super.objection(response);
  }

  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    double half = 0;
    for (int i = 0; i < rows.size; i++) {
      double eta = bounded(rows.predictor[i]);
      double mean = Math.exp(eta);
      double scaled = power == 2 ? 1 : Math.exp((2 - power) * eta);
      double ratio = response[i] / mean;
      rows.weight[i] = prior[i] * scaled;
      rows.score[i] = rows.weight[i] * (ratio - 1);
      half +=
          prior[i]
              * (saturated(response[i])
                  + scaled * ratio / (power - 1)
                  + (power == 2 ? eta : scaled / (2 - power)));
    }
    return 2 * half;
  }

  private double saturated(double y) {
    return power == 2 ? -1 - Math.log(y) : Math.pow(y, 2 - power) / ((1 - power) * (2 - power));
  }

  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    double[] sums = new double[OFFSETS + 1];
    for (int i = 0; i < size; i++) {
      double weight = outcomes.weight[i];
      double y = outcomes.response[i];
      double offset = outcomes.offset[i];
      sums[WEIGHT] += weight;
      sums[LOG_RESPONSES] += y > 0 ? weight * Math.log(y) : 0;
      sums[SATURATED] += weight * saturated(y);
      sums[RESPONSES] += weight * y * mean((1 - power) * offset);
      sums[EXPOSURE] += weight * mean((2 - power) * offset);
      sums[OFFSETS] += weight * offset;
    }
    return sums;
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return Double.NaN;
  }

  @Override
  public double nullIntercept(double[] sums) {
    return Math.log(sums[RESPONSES] > 0 ? sums[RESPONSES] / sums[EXPOSURE] : LEAST_MEAN);
  }

  @Override
  public double nullDeviance(double[] sums, double intercept) {
    double means =
        power == 2
            ? intercept * sums[WEIGHT] + sums[OFFSETS]
            : mean((2 - power) * intercept) * sums[EXPOSURE] / (2 - power);
    return 2
        * (sums[SATURATED] + mean((1 - power) * intercept) * sums[RESPONSES] / (power - 1) + means);
  }
}
