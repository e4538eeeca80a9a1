package org.modac.solver.internal.negbin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.ForwardingFamily;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.glm.LinkedFamily;
import org.modac.solver.internal.glm.Poisson;
import org.modac.solver.internal.glm.Shaped;
import org.modac.solver.internal.glm.WorkingRows;
import org.modac.solver.internal.summary.Summary;

/**
 * The negative binomial distribution, as in R's {@code glm.nb}. Rows are evaluated at this object's
 * θ. What is reported of a fit comes from the θ that its summary records.
 */
public final class NegativeBinomial extends ForwardingFamily implements Scheme.Holder, Shaped {
  private static final long serialVersionUID = 1L;

  /** The θ that the user gave; NaN if it is estimated. */
  private final double fixedTheta;

  private final double alpha;

  private NegativeBinomial(Family base, double fixedTheta, double alpha) {
    super(base);
    this.fixedTheta = fixedTheta;
    this.alpha = alpha;
  }

  /** Returns the family with a given θ, or one whose first pass is Poisson's and that finds θ. */
  public static NegativeBinomial of(Link link, Optional<Double> theta) {
    theta.ifPresent(
        value -> ThetaCondition.NOT_POSITIVE.unless(value > 0 && Double.isFinite(value), value));
    double alpha = theta.map(value -> 1 / value).orElse(0.0);
    return new NegativeBinomial(linked(link, alpha), theta.orElse(Double.NaN), alpha);
  }

  private static Family linked(Link link, double alpha) {
    return new LinkedFamily(new Poisson(), new QuadraticVariance(alpha), link);
  }

  @Override
  public double shape() {
    return alpha;
  }

  @Override
  public NegativeBinomial withShape(double value) {
    return new NegativeBinomial(linked(link(), value), fixedTheta, value);
  }

  @Override
  public Family scaledTo(double[] sums) {
    Outcomes typical =
        new Outcomes(new double[] {new Counts(sums).mean()}, new double[] {1}, new double[1], null);
    return new NegativeBinomial(base.scaledTo(base.responseSums(typical, 1)), fixedTheta, alpha);
  }

  @Override
  public Scheme scheme() {
    if (Double.isNaN(fixedTheta)) {
      return new ThetaScheme(this);
    }
    return new Scheme() {
      @Override
      public Map<String, Object> facts(Summary pooled) {
        return Map.of("theta", fixedTheta);
      }
    };
  }

  @Override
  public String name() {
    return "negbin";
  }

  @Override
  public String distribution() {
    return Double.isNaN(fixedTheta)
        ? "negative binomial"
        : "negative binomial with theta fixed at " + fixedTheta;
  }

  @Override
  public String description() {
    return distribution() + ", " + Vocabulary.word(link()) + " link";
  }

  @Override
  public String ratioName() {
    return link() == Link.LOG ? "Rate ratio" : null;
  }

  @Override
  public double[] responseSums(Outcomes outcomes, int size) {
    return Counts.of(outcomes, size, alpha);
  }

  @Override
  public Map<String, double[]> pointSums(Outcomes outcomes, WorkingRows rows) {
    Map<String, double[]> sums = new HashMap<>(base.pointSums(outcomes, rows));
    if (Double.isNaN(fixedTheta)) {
      sums.put(ThetaProfile.MEANS, ThetaProfile.meansOf(link(), outcomes, rows));
    }
    return sums;
  }

  @Override
  public double minusTwoLogLikelihood(double deviance, double rows, double[] sums) {
    Counts counts = new Counts(sums);
    return deviance - 2 * counts.saturated() + 2.0 * counts.estimates();
  }

  @Override
  public double nullIntercept(double[] sums) {
    return new Counts(sums).nullIntercept(link());
  }

  @Override
  public double nullDeviance(double[] sums, double intercept) {
    return new Counts(sums).nullDeviance(link(), intercept);
  }

  @Override
  public List<Condition> warnings(double[] sums, double pearson, double residualDf) {
    return new Counts(sums).hasFractions()
        ? List.of(ThetaCondition.FRACTIONAL_COUNTS.of())
        : List.of();
  }

  @Override
  public double shapeOf(double[] sums) {
    return Double.isNaN(fixedTheta) ? new Counts(sums).alpha() : alpha;
  }
}
