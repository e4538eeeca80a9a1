package org.modac.solver.internal.glm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Any variance function with any link, fitted by Fisher scoring (McCullagh and Nelder 1989, section
 * 2.5). The name, the response and the AIC are those of the family under its default link.
 *
 * <p>Some links reach impossible means at a finite predictor, as a risk above 1 under the log link.
 * Beyond the edge of the {@link PredictorRange} a row's deviance continues as a steep parabola, an
 * exterior penalty (Nocedal and Wright 2006, section 17.1). So rows can be evaluated anywhere, an
 * estimate inside the range is untouched, and any other comes to rest at the edge.
 */
public class LinkedFamily implements Family {
  private static final long serialVersionUID = 1L;

  // The layout of the response sums. Those of the default link follow them.
  private static final int WEIGHT = 0;
  private static final int RESPONSES = 1;
  private static final int POTENTIAL = 2;
  private static final int OFFSETS = 3;
  private static final int ABSOLUTE_OFFSETS = 4;
  private static final int OWN_SUMS = 5;

  /** The parabola's curvature, as a multiple of the working weight at the edge. */
  private static final double STIFFNESS = 100;

  /** Scoring nears an edge only geometrically, so a mean within this margin counts as on it. */
  private static final double NEAR_EDGE = 10 * PredictorRange.MARGIN;

  /** Keeps the null intercept finite when every response is at a limit. */
  private static final double LEAST_MEAN = 1e-12;

  /** An observed weight counts as at least this share of the expected one, to stay positive. */
  private static final double LEAST_OBSERVED = 1e-3;

  /** The relative step of the difference that gives dV/dμ. */
  private static final double DIFFERENCE = 1e-4;

  private final Family base;
  private final Variance variance;
  private final Link link;

  /** The mean of all responses, which places the edges; NaN while each block must use its own. */
  private final double overallMean;

  /** Whether the working weights are the observed curvatures, and not their expectations. */
  private final boolean observed;

  /** Gives another link to a family with this variance. */
  public LinkedFamily(Family base, Variance variance, Link link) {
    this(base, variance, link, Double.NaN, false);
  }

  private LinkedFamily(
      Family base, Variance variance, Link link, double overallMean, boolean observed) {
    this.observed = observed;
    this.base = base;
    this.variance = variance;
    this.link = link;
    this.overallMean = overallMean;
  }

  /** Returns the family itself under its default link, which has faster code. */
  public static Family of(Family base, Variance variance, Link link) {
    return link == base.link() ? base : new LinkedFamily(base, variance, link);
  }

  @Override
  public Family scaledTo(double[] sums) {
    return new LinkedFamily(
        base, variance, link, inside(sums[RESPONSES] / sums[WEIGHT], LEAST_MEAN), observed);
  }

  @Override
  public Family withObservedWeights() {
    PredictorRange range = new PredictorRange(link, variance.range(), overallMean);
    return range.hasFloor() || range.hasCeiling()
        ? new LinkedFamily(base, variance, link, overallMean, true)
        : this;
  }

  @Override
  public Link link() {
    return link;
  }

  @Override
  public double mean(double predictor) {
    return link.mean(predictor);
  }

  @Override
  public double slope(double predictor) {
    return link.slope(predictor);
  }

  @Override
  public double evaluate(double[] response, double[] prior, WorkingRows rows) {
    PredictorRange range = rangeFor(response, prior, rows.size);
    double highest = range.highest(PredictorRange.MARGIN);
    boolean shares = variance.range() == Variance.Range.PROBABILITY;
    double half = 0;
    for (int i = 0; i < rows.size; i++) {
      double y = response[i];
      double eta =
          Math.max(range.lowest(y, PredictorRange.MARGIN), Math.min(highest, rows.predictor[i]));
      double mean = link.mean(eta);
      double complement = shares && mean > 0.5 ? link.complement(eta) : 1 - mean;
      double slope = link.slope(eta);
      double ratio = slope / variance.at(mean, complement);
      double weight = ratio * slope;
      double score = ratio * (shares ? y * complement - (1 - y) * mean : y - mean);
      double deviance = variance.halfDeviance(y, mean, complement);
      double excess = rows.predictor[i] - eta;
      if (excess != 0) {
        deviance -= score * excess;
        if (excess < 0 ? range.hasFloor() : range.hasCeiling()) {
          weight = stiffness(weight);
          deviance += weight * excess * excess / 2;
          score -= weight * excess;
        }
      } else if (observed) {
        // The derivative of the score (y − μ)·μ′/V has a second term, whose expectation is zero.
        double bend = link.curvature(eta) / slope - ratio * varianceSlope(mean, complement);
        weight = Math.max(LEAST_OBSERVED * weight, weight - score * bend);
      }
      rows.weight[i] = prior[i] > 0 ? prior[i] * weight : 0;
      rows.score[i] = prior[i] > 0 ? prior[i] * score : 0;
      half += prior[i] > 0 ? prior[i] * deviance : 0;
    }
    return 2 * half;
  }

  private double varianceSlope(double mean, double complement) {
    double h = DIFFERENCE * mean;
    return (variance.at(mean + h, complement - h) - variance.at(mean - h, complement + h))
        / (2 * h);
  }

  /** Under the square root the working weight stays bounded, and would not hold a row. */
  private double stiffness(double weight) {
    return STIFFNESS * (link == Link.SQRT ? weight / PredictorRange.MARGIN : weight);
  }

  @Override
  public Map<String, double[]> pointSums(Outcomes outcomes, WorkingRows rows) {
    PredictorRange range = rangeFor(outcomes.response, outcomes.weight, rows.size);
    RangeSums sums = new RangeSums(Vectors.sum(outcomes.weight, rows.size), range.unit());
    double nearCeiling = range.highest(NEAR_EDGE);
    for (int i = 0; i < rows.size; i++) {
      double y = outcomes.response[i];
      double eta = rows.predictor[i];
      boolean low = range.hasFloor() && eta < range.lowest(y, NEAR_EDGE);
      if (outcomes.weight[i] > 0 && (low || (range.hasCeiling() && eta > nearCeiling))) {
        sums.addAtEdge(outcomes.copies(i));
        double shift =
            low
                ? Math.max(0, range.lowest(y, PredictorRange.MARGIN) - eta)
                : Math.min(0, range.highest(PredictorRange.MARGIN) - eta);
        // Only a response at the limit has a finite deviance there.
        if (low ? y == 0 && link != Link.INVERSE : y == 1) {
          sums.addPenalty(rows.weight[i] * shift * shift);
        } else if (shift != 0) {
          sums.addOutside(shift);
        }
      }
    }
    return sums.asExtras();
  }

  private PredictorRange rangeFor(double[] response, double[] prior, int size) {
    return new PredictorRange(
        link,
        variance.range(),
        Double.isNaN(overallMean) ? typicalMean(response, prior, size) : overallMean);
  }

  /** Returns the rows' mean, moved in by half an event if it is at a limit. */
  private double typicalMean(double[] response, double[] prior, int size) {
    return inside(Vectors.dot(prior, response, size) / Vectors.sum(prior, size), 0.5 / (size + 1));
  }

  private double inside(double mean, double distance) {
    if (variance.range() == Variance.Range.PROBABILITY && mean >= 1) {
      return 1 - distance;
    }
    boolean mayBeNegative = variance.range() == Variance.Range.REAL && link != Link.LOG;
    return mean > 0 || (mayBeNegative && mean < 0) ? mean : distance;
  }

  /** Returns the intercept of the mean response, moved so that no offset leads out of range. */
  @Override
  public double start(Outcomes outcomes, int size) {
    double typical = typicalMean(outcomes.response, outcomes.weight, size);
    PredictorRange range = new PredictorRange(link, variance.range(), typical);
    double total = Vectors.sum(outcomes.weight, size);
    double offset = total > 0 ? Vectors.dot(outcomes.weight, outcomes.offset, size) / total : 0;
    if (range.hasFloor()) {
      offset = Arrays.stream(outcomes.offset, 0, size).min().orElse(0);
    } else if (range.hasCeiling()) {
      offset = Arrays.stream(outcomes.offset, 0, size).max().orElse(0);
    }
    return link.of(typical) - offset;
  }

  @Override
  public boolean isDegenerate(Outcomes outcomes, int size) {
    return base.isDegenerate(outcomes, size);
  }

  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    double[] ofBase = base.responseSums(outcomes, size);
    double[] sums = new double[OWN_SUMS + ofBase.length];
    System.arraycopy(ofBase, 0, sums, OWN_SUMS, ofBase.length);
    for (int i = 0; i < size; i++) {
      double weight = outcomes.weight[i];
      sums[WEIGHT] += weight;
      sums[RESPONSES] += weight * outcomes.response[i];
      sums[POTENTIAL] += weight > 0 ? weight * variance.potential(outcomes.response[i]) : 0;
      sums[OFFSETS] += weight * outcomes.offset[i];
      sums[ABSOLUTE_OFFSETS] += weight * Math.abs(outcomes.offset[i]);
    }
    return sums;
  }

  private static double[] ofBase(double[] sums) {
    return Arrays.copyOfRange(sums, OWN_SUMS, sums.length);
  }

  @Override
  public boolean isUniform(double[] sums, double trials) {
    return base.isUniform(ofBase(sums), trials);
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] sums) {
    return base.minusTwoLogLikelihood(deviance, rows, ofBase(sums));
  }

  /** Returns the intercept of the mean response, which with an offset is only a start. */
  @Override
  public double nullIntercept(double[] sums) {
    return link.of(inside(sums[RESPONSES] / sums[WEIGHT], LEAST_MEAN))
        - sums[OFFSETS] / sums[WEIGHT];
  }

  /** Returns NaN with an offset, which leaves no closed form, and for a mean out of range. */
  @Override
  public double nullDeviance(double[] sums, double intercept) {
    double average = sums[RESPONSES] / sums[WEIGHT];
    double half =
        sums[POTENTIAL]
            + sums[WEIGHT]
                * (variance.halfDeviance(average, link.mean(intercept), link.complement(intercept))
                    - variance.potential(average));
    return sums[ABSOLUTE_OFFSETS] > 0 || !Double.isFinite(half)
        ? Double.NaN
        : Math.max(0, 2 * half);
  }

  @Override
  public List<Condition> warnings(double[] sums, double pearson, double residualDf) {
    return base.warnings(ofBase(sums), pearson, residualDf);
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public String description() {
    return base.distribution() + ", " + Vocabulary.word(link) + " link";
  }

  @Override
  public String ratioName() {
    if (link != Link.LOG) {
      return null;
    }
    return base.countsTrials() ? "Risk ratio" : "Mean ratio";
  }

  @Override
  public Form form() {
    return base.form();
  }

  @Override
  public String objection(double response) {
    return base.objection(response);
  }

  @Override
  public boolean isCanonical() {
    return false;
  }

  @Override
  public boolean countsTrials() {
    return base.countsTrials();
  }

  @Override
  public boolean estimatesDispersion() {
    return base.estimatesDispersion();
  }
}
