package org.modac.solver.internal.mixed;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.modac.solver.internal.mixed.GroupedRows.INTERCEPT;
import static org.modac.solver.internal.mixed.GroupedRows.SLOPE;
import static org.modac.solver.internal.mixed.GroupedRows.UNCORRELATED;
import static org.modac.solver.internal.mixed.GroupedRows.expected;
import static org.modac.solver.internal.mixed.GroupedRows.fit;
import static org.modac.solver.internal.mixed.GroupedRows.random;

import java.util.List;
import org.junit.Test;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.FitCondition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.negbin.ThetaCondition;

/** Mixed fits against lme4 and lmerTest ({@code mixed/make.R}). */
public class AgainstLme4Test {
  /** Of estimates in standard errors, of variances relatively, and of the log-likelihood. */
  private static final double ESTIMATES = 1e-4;

  /** Relative; standard errors and degrees of freedom rest on difference quotients in both. */
  private static final double ERRORS = 1e-3;

  /** Relative; an end comes from the expansion at a nearby pass. */
  private static final double LAPLACE_ENDS = 1e-2;

  private final GroupedRows rows = new GroupedRows();

  private static void assertFixed(String name, PooledFit fit) {
    double[] estimates = expected(name, "estimates");
    double[] errors = expected(name, "errors");
    assertTrue(name + fit.convergence().steps, fit.convergence().converged);
    for (int j = 0; j < estimates.length; j++) {
      Coefficient row = fit.coefficients().get(j);
      assertEquals(row.term, estimates[j], row.estimate, ESTIMATES * errors[j]);
      assertEquals(row.term, errors[j], row.standardError, ERRORS * errors[j]);
      if (random(fit).isRestricted()) {
        double df = expected(name, "df")[j];
        assertEquals(row.term, df, random(fit).degreesOfFreedom(j).orElseThrow(), ERRORS * df);
      }
    }
  }

  private static void assertRandom(String name, MixedFit fit) {
    int size = fit.terms().size();
    double[] covariance = expected(name, "covariance");
    double[] effects = expected(name, "effects");
    double[] errors = expected(name, "effect errors");
    int at = 0;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        assertEquals(
            covariance[j * size + k], fit.covariance(j, k), ESTIMATES * fit.tau(j) * fit.tau(k));
      }
      for (GroupEffect group : fit.groups().values()) {
        assertEquals(effects[at], group.estimate[j], ESTIMATES * fit.tau(j));
        assertEquals(errors[at], Math.sqrt(group.covariance[j][j]), ERRORS * errors[at]);
        at++;
      }
    }
    assertEquals(effects.length, at);
    double[] likelihood = expected(name, "likelihood");
    assertEquals(likelihood[0], fit.logLikelihood(), ESTIMATES);
    assertEquals(likelihood[2], fit.sigma(), ESTIMATES * likelihood[2]);
    assertEquals(likelihood[3] == 1, fit.isSingular());
  }

  private static PooledFit check(String name, PooledFit fit, Condition... warnings) {
    assertFixed(name, fit);
    assertRandom(name, random(fit));
    assertEquals(expected(name, "likelihood")[1], fit.aic(), 2 * ESTIMATES);
    assertEquals(List.of(warnings), fit.warnings());
    return fit;
  }

  private static void checkSingular(String name, PooledFit fit) {
    check(name, fit, MixedCondition.SINGULAR.of());
  }

  @Test
  public void gaussianIntercept() {
    check("intercept", fit("gaussian", rows.frame("y", INTERCEPT, "x", "z", "f")));
  }

  @Test
  public void gaussianSlopes() {
    check("slope", fit("gaussian", rows.frame("y", SLOPE, "x", "z", "f")));
    check("uncorrelated", fit("gaussian", rows.frame("y", UNCORRELATED, "x", "z")));
  }

  @Test
  public void gaussianWeightsAndOffset() {
    Frame frame = rows.frame("y", SLOPE, "x", "z");
    check("weighted", fit("gaussian", frame.weights(rows.numbers("w")).offset(rows.numbers("o"))));
  }

  @Test
  public void varianceOfZero() {
    checkSingular("zero", fit("gaussian", rows.frame("flat", INTERCEPT, "x")));
    checkSingular("logit zero", fit("binomial", rows.frame("alternate", INTERCEPT, "x")));
  }

  @Test
  public void gaussianCorrelationOfOne() {
    checkSingular("tied", fit("gaussian", rows.frame("tied", SLOPE, "x", "z", "f")));
  }

  @Test
  public void poissonCorrelationOfOne() {
    checkSingular("poisson tied", fit("poisson", rows.frame("evenTied", SLOPE, "x")));
  }

  @Test
  public void logistic() {
    check("logit", fit("binomial", rows.frame("event", INTERCEPT, "x", "z", "f")));
  }

  @Test
  public void otherLinks() {
    Frame frame = rows.frame("event", INTERCEPT, "x");
    for (Link link : List.of(Link.PROBIT, Link.CLOGLOG)) {
      ModelBuilder model = Model.builder().family("binomial").link(link);
      check(
          link == Link.PROBIT ? "probit" : "cloglog",
          frame.analyse(model, Procedure.withDefaults(), 100).pooled);
    }
  }

  @Test
  public void binomialTrialsWithASlope() {
    check(
        "trials", fit("binomial", rows.frame("share", SLOPE, "x", "z").weights(rows.numbers("w"))));
  }

  @Test
  public void poissonWithASlopeAndAnOffset() {
    check(
        "poisson", fit("poisson", rows.frame("count", SLOPE, "x", "z").offset(rows.numbers("o"))));
  }

  @Test
  public void negativeBinomial() {
    PooledFit fit = check("negbin", fit("negbin", rows.frame("wide", INTERCEPT, "x", "z")));
    double theta = expected("negbin", "theta")[0];
    assertEquals(theta, random(fit).theta().orElseThrow(), ESTIMATES * theta);
  }

  @Test
  public void negativeBinomialAtThePoissonLimit() {
    PooledFit fit = fit("negbin", rows.frame("even", INTERCEPT, "x"));
    assertFixed("even", fit);
    assertRandom("even", random(fit));
    assertEquals(expected("even", "likelihood")[1] + 2, fit.aic(), 2 * ESTIMATES);
    assertEquals(List.of(ThetaCondition.POISSON.of()), fit.warnings());
  }

  private static void checkInterval(
      String name, String family, Frame frame, double level, double tolerance) {
    Procedure procedure = Procedure.withDefaults().withConfidence(level);
    MixedFit fit = random(frame.analyse(Model.builder().family(family), procedure, 100).pooled);
    double[] ends = expected(name, "interval " + level);
    int last = fit.terms().size() - 1;
    assertEquals(level, fit.confidence(), 0);
    assertEquals(ends[0], fit.tauLow(last), tolerance * ends[0]);
    assertEquals(ends[1], fit.tauHigh(last), tolerance * ends[1]);
  }

  @Test
  public void gaussianIntervalsAreThoseOfTheRestrictedProfile() {
    Frame frame = rows.frame("y", INTERCEPT, "x", "z", "f");
    checkInterval("intercept", "gaussian", frame, 0.95, ESTIMATES);
    checkInterval("intercept", "gaussian", frame, 0.8, ESTIMATES);
    checkInterval("slope", "gaussian", frame.random(SLOPE), 0.95, ESTIMATES);
  }

  @Test
  public void otherIntervalsAreThoseOfLaplacesProfile() {
    Frame frame = rows.frame("event", INTERCEPT, "x", "z", "f");
    checkInterval("logit", "binomial", frame, 0.95, LAPLACE_ENDS);
    checkInterval("logit", "binomial", frame, 0.8, LAPLACE_ENDS);
    checkInterval("even", "poisson", rows.frame("even", INTERCEPT, "x"), 0.95, LAPLACE_ENDS);
  }

  @Test
  public void aSeparatedLevelLeavesTheFitOfTheOtherRows() {
    PooledFit fit = fit("binomial", rows.frame("rare", INTERCEPT, "x", "f"));
    assertEquals(List.of(FitCondition.SEPARATED.of(List.of("fc"))), fit.warnings());
    assertFixed("separated", fit);
    assertEquals(expected("separated", "likelihood")[0], random(fit).logLikelihood(), ESTIMATES);
  }
}
