package org.modac.solver.internal.glm;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The binomial distribution with the logit link. With an estimated dispersion it is a
 * quasi-likelihood (Wedderburn 1974), which has no AIC and takes any share as its response.
 */
public class Binomial implements Family {
  private static final long serialVersionUID = 1L;

  /** Keeps working weights above zero; e^-200 changes no sum. */
  private static final double MAX_PREDICTOR = 200;

  // The layout of the response sums. The offsets' histogram follows them.
  private static final int SATURATED = 0;
  private static final int ENTROPY = 1;

  /** A smaller share of the trials is rounding in their sum. */
  private static final double UNIFORM = 1e-12;

  private static final int EVENTS = 2;
  private static final int EVENT_OFFSETS = 3;
  private static final int FRACTIONAL = 4;
  private static final int HISTOGRAM = 5;

  /** Keeps the null intercept finite when no row, or every row, is an event. */
  private static final double LEAST_SHARE = 1e-12;

  /** Successes this near a whole number count as whole, as in R's binomial family. */
  private static final double WHOLE = 1e-3;

  /** A product of likelihood factors is turned into its logarithm here, before it overflows. */
  private static final double NEAR_OVERFLOW = 1e300;

  /** Below these odds, log(1 + odds) is the odds to more digits than 1 + odds keeps. */
  private static final double SMALL_ODDS = 1e-8;

  @Override
  public boolean countsTrials() {
    return true;
  }

  @Override
  public String name() {
    return "binomial";
  }

  @Override
  public String ratioName() {
    return "Odds ratio";
  }

  @Override
  public Form form() {
    return Form.BINARY;
  }

  @Override
  public String objection(double response) {
    return response < 0 || response > 1 ? "is not between 0 and 1" : null;
  }

  @Override
  public double mean(double predictor) {
    return 1 / (1 + Math.exp(-predictor));
  }

  @Override
  public double slope(double predictor) {
    return mean(predictor) * mean(-predictor);
  }

  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    double half = 0;
    // One logarithm serves many rows of weight one. Each factor is at most 2.
    double product = 1;
    for (int i = 0; i < rows.size; i++) {
      double eta = rows.predictor[i];
      double y = response[i];
      // Everything is written for the less likely class, whose probability keeps all its digits.
      // The sign of η is unpredictable, so it is used as a number and not in a branch.
      long positive = ~Double.doubleToRawLongBits(eta) >>> 63;
      double sign = 2 * positive - 1.0;
      double distance = Math.abs(eta);
      double odds = Math.exp(distance > MAX_PREDICTOR ? -MAX_PREDICTOR : -distance);
      double likely = 1 / (1 + odds);
      double unlikely = odds * likely;
      double unlikelyShare = positive - sign * y;
      rows.weight[i] = prior[i] * likely * unlikely;
      rows.score[i] = prior[i] * sign * (unlikely - unlikelyShare);
      half += prior[i] * (unlikelyShare * distance - entropy(y));
      if (odds < SMALL_ODDS) {
        half += prior[i] * odds;
      } else if (prior[i] == 1) {
        product *= 1 + odds;
      } else {
        half += prior[i] * Math.log(1 + odds);
      }
      if (product > NEAR_OVERFLOW) {
        half += Math.log(product);
        product = 1;
      }
    }
    return 2 * (half + Math.log(product));
  }

  static double entropy(double share) {
    // One test, which a response of zeros and ones never passes, keeps the branch predictable.
    return share * (1 - share) > 0
        ? -share * Math.log(share) - (1 - share) * Math.log1p(-share)
        : 0;
  }

  @Override
  public double start(Outcomes outcomes, int size) {
    double total = Vectors.sum(outcomes.weight, size);
    if (total == 0) {
      return 0;
    }
    double share = Vectors.dot(outcomes.weight, outcomes.response, size) / total;
    return Link.LOGIT.of((share * size + 0.5) / (size + 1))
        - Vectors.dot(outcomes.weight, outcomes.offset, size) / total;
  }

  @Override
  public boolean isDegenerate(Outcomes outcomes, int size) {
    boolean events = false;
    boolean others = false;
    for (int i = 0; i < size && !(events && others); i++) {
      events |= outcomes.weight[i] > 0 && outcomes.response[i] > 0;
      others |= outcomes.weight[i] > 0 && outcomes.response[i] < 1;
    }
    return !(events && others);
  }

  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    double[] sums = OffsetHistogram.of(outcomes, size, HISTOGRAM);
    for (int i = 0; i < size; i++) {
      double weight = outcomes.weight[i];
      double y = outcomes.response[i];
      sums[EVENTS] += weight * y;
      sums[FRACTIONAL] += Math.abs(weight * y - Math.rint(weight * y)) > WHOLE ? 1 : 0;
      sums[EVENT_OFFSETS] += weight * y * outcomes.offset[i];
      if (y * (1 - y) > 0 && weight > 0) {
        sums[ENTROPY] += weight * entropy(y);
        double trials = outcomes.second == null ? outcomes.perCopy(weight, i) : outcomes.second[i];
        double logChoose =
            LogGamma.value(trials + 1)
                - LogGamma.value(trials * y + 1)
                - LogGamma.value(trials * (1 - y) + 1);
        sums[SATURATED] += weight * (logChoose / trials - entropy(y));
      }
    }
    return sums;
  }

  @Override
  public boolean isUniform(double[] sums, double trials) {
    return Math.min(sums[EVENTS], trials - sums[EVENTS]) <= UNIFORM * trials;
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] responseSums) {
    return estimatesDispersion() ? Double.NaN : deviance - 2 * responseSums[SATURATED];
  }

  @Override
  public double nullIntercept(double[] sums) {
    OffsetHistogram offsets = new OffsetHistogram(sums, HISTOGRAM);
    double total = offsets.totalWeight();
    return offsets.interceptFor(
        Math.max(LEAST_SHARE * total, Math.min((1 - LEAST_SHARE) * total, sums[EVENTS])));
  }

  @Override
  public List<Condition> warnings(double[] sums, double pearson, double residualDf) {
    return estimatesDispersion() || sums[FRACTIONAL] == 0
        ? List.of()
        : List.of(FamilyCondition.FRACTIONAL_SUCCESSES.of());
  }

  @Override
  public double nullDeviance(double[] sums, double intercept) {
    OffsetHistogram offsets = new OffsetHistogram(sums, HISTOGRAM);
    return Math.max(
        0,
        2
            * (offsets.cumulant(intercept)
                - intercept * sums[EVENTS]
                - sums[EVENT_OFFSETS]
                - sums[ENTROPY]));
  }

  @Override
  public Link link() {
    return Link.LOGIT;
  }
}
