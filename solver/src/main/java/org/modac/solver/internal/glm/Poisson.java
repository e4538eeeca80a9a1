package org.modac.solver.internal.glm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.inference.Reference;

/**
 * The Poisson distribution with the log link. With an estimated dispersion it is a quasi-likelihood
 * (Wedderburn 1974), which has no AIC and takes fractional or overdispersed counts.
 */
public class Poisson extends LogLinear {
  private static final long serialVersionUID = 1L;

  private static final int TABULATED = 256;
  private static final double[] LOG =
      IntStream.range(0, TABULATED).mapToDouble(y -> y == 0 ? 0 : Math.log(y)).toArray();
  private static final double[] LOG_FACTORIAL =
      IntStream.range(0, TABULATED).mapToDouble(y -> LogGamma.value(y + 1)).toArray();

  // The layout of the response sums.
  private static final int SATURATED = 0;
  private static final int EVENTS = 1;
  private static final int EXPOSURE = 2;
  private static final int LOG_RATES = 3;
  private static final int FRACTIONAL = 4;

  /** The p-value that a warning of overdispersion needs too, so that chance seldom raises one. */
  private static final double OVERDISPERSION_LEVEL = 1e-4;

  /** Pearson's χ² per degree of freedom above which standard errors are over a tenth too small. */
  private static final double OVERDISPERSION = 1.25;

  /** Keeps the null intercept finite when every count is zero. */
  private static final double LEAST_EVENTS = 1e-12;

  @Override
  public String name() {
    return "poisson";
  }

  @Override
  public String ratioName() {
    return "Rate ratio";
  }

  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    double half = 0;
    for (int i = 0; i < rows.size; i++) {
      double y = response[i];
      double mean = mean(rows.predictor[i]);
      rows.weight[i] = prior[i] * mean;
      rows.score[i] = prior[i] * (y - mean);
      half += prior[i] * (y * (log(y) - bounded(rows.predictor[i])) - (y - mean));
    }
    return 2 * half;
  }

  private static boolean isTabulated(double y) {
    return y < TABULATED && y == (int) y;
  }

  /** Returns log y, or 0 at y = 0, where it is only ever multiplied by y. */
  private static double log(double y) {
    return isTabulated(y) ? LOG[(int) y] : Math.log(y);
  }

  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    double[] sums = new double[FRACTIONAL + 1];
    for (int i = 0; i < size; i++) {
      double weight = outcomes.weight[i];
      double y = outcomes.response[i];
      double logFactorial = isTabulated(y) ? LOG_FACTORIAL[(int) y] : LogGamma.value(y + 1);
      sums[SATURATED] += weight * (y * log(y) - y - logFactorial);
      sums[EVENTS] += weight * y;
      sums[FRACTIONAL] += y == Math.rint(y) ? 0 : 1;
      sums[EXPOSURE] += weight * exposure(outcomes, i);
      sums[LOG_RATES] += weight * y * (log(y) - outcomes.offset[i]);
    }
    return sums;
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return estimatesDispersion() ? Double.NaN : deviance - 2 * responseSums[SATURATED];
  }

  @Override
  public double nullIntercept(double[] sums) {
    return Math.log(Math.max(sums[EVENTS], LEAST_EVENTS) / sums[EXPOSURE]);
  }

  @Override
  public double nullDeviance(double[] sums, double intercept) {
    return 2
        * (sums[LOG_RATES] - (intercept + 1) * sums[EVENTS] + mean(intercept) * sums[EXPOSURE]);
  }

  @Override
  public List<Condition> warnings(double[] sums, double pearson, double residualDf) {
    if (estimatesDispersion()) {
      return List.of();
    }
    List<Condition> warnings = new ArrayList<>();
    if (sums[FRACTIONAL] > 0) {
      warnings.add(FamilyCondition.FRACTIONAL_COUNTS.of());
    }
    if (pearson > OVERDISPERSION * residualDf
        && Reference.chiSquaredTail(pearson, residualDf) < OVERDISPERSION_LEVEL) {
      warnings.add(FamilyCondition.OVERDISPERSED.of(pearson / residualDf));
    }
    return warnings;
  }
}
