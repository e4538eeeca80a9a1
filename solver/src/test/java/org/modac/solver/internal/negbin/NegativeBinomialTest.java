package org.modac.solver.internal.negbin;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Combiner;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.firth.CountRows;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.strata.StrataFit;

/** Compares with {@code MASS::glm.nb}; the calls are in {@code counts/make.R}. */
public class NegativeBinomialTest {
  private final CountRows rows = new CountRows();

  private static ModelBuilder negbin() {
    return Model.builder().family("negbin");
  }

  private static PooledFit fit(Frame frame, int blockRows) {
    return frame.analyse(negbin(), CountRows.EXACT, blockRows).pooled;
  }

  private static Object fact(PooledFit fit, String name) {
    return Scheme.of(fit.family()).facts(fit.summary()).get(name);
  }

  private static void checkTheta(String name, PooledFit fit, String fact) {
    double[] theta = CountRows.expected(name, "theta");
    assertEquals(theta[0], (Double) fact(fit, fact), 1e-4 * theta[1]);
    assertEquals(theta[1], (Double) fact(fit, fact + "_std_error"), 1e-4 * theta[1]);
  }

  private static void check(String name, Frame frame, ModelBuilder model) {
    for (int blockRows : new int[] {7, 1000}) {
      PooledFit fit = frame.analyse(model, CountRows.EXACT, blockRows).pooled;
      CountRows.assertAsInR(name, fit);
      double[] expected = CountRows.expected(name, "fit");
      assertArrayEquals(
          expected,
          new double[] {fit.deviance(), fit.nullDeviance(), fit.aic()},
          2e-6 * expected[1]);
      assertEquals(List.of(), fit.warnings());
      if (model.build().theta().isEmpty()) {
        checkTheta(name, fit, "theta");
      }
    }
  }

  @Test
  public void everyLink() {
    for (Link link : List.of(Link.LOG, Link.SQRT, Link.IDENTITY)) {
      check(Vocabulary.word(link), rows.frame("count", "z", "g"), negbin().link(link));
    }
  }

  @Test
  public void offsetAndWeights() {
    Frame frame = rows.frame("count", "z", "g");
    check("offset", frame.offset(rows.numbers("o")).weights(rows.numbers("w")), negbin());
  }

  @Test
  public void countsInTheMillions() {
    check("large", rows.frame("large", "z", "g"), negbin());
  }

  @Test
  public void fixedTheta() {
    check("fixed", rows.frame("count", "z", "g"), negbin().theta(3.0));
  }

  @Test
  public void underdispersedCountsArePoisson() {
    Frame frame = rows.frame("even", "z", "g");
    PooledFit fit = fit(frame, 30);
    PooledFit poisson =
        frame.analyse(Model.builder().family("poisson"), CountRows.EXACT, 30).pooled;
    assertTrue(fit.convergence().converged);
    assertEquals("infinite", fact(fit, "theta"));
    assertEquals(List.of(ThetaCondition.POISSON.of()), fit.warnings());
    assertEquals(poisson.coefficients().get(1).estimate, fit.coefficients().get(1).estimate, 1e-8);
    assertEquals(poisson.nullDeviance(), fit.nullDeviance(), 1e-8);
    assertEquals(poisson.aic() + 2, fit.aic(), 1e-8);
  }

  @Test
  public void aLevelOfZerosIsSeparated() {
    PooledFit fit = fit(rows.frame("rare", "x", "g"), 30);
    assertEquals(
        List.of("gc"),
        fit.coefficients().stream()
            .filter(row -> row.note == Coefficient.Note.SEPARATED)
            .map(row -> row.term)
            .collect(Collectors.toList()));
  }

  @Test
  public void rowOrderDoesNotMatter() {
    for (long seed = 1; seed <= 5; seed++) {
      CountRows.assertAsInR(
          "log", fit(new CountRows().shuffled(seed).frame("count", "z", "g"), 13));
    }
  }

  @Test
  public void frequenciesAreRepeatedRows() {
    CountRows.assertSameFit(
        fit(new CountRows().repeated().frame("count", "z", "g"), 50),
        fit(rows.frame("count", "z", "g").frequencies(rows.numbers("w")), 20));
  }

  @Test
  public void strataHaveTheThetaOfTheirInteraction() {
    Analysis analysis =
        rows.frame("count", "z").strata(rows.labels("g")).analyse(negbin(), CountRows.EXACT, 40);
    checkTheta("strata", analysis.pooled, "theta_within_strata");
    double error = CountRows.expected("strata", "errors")[1];
    StrataFit strata = analysis.strata().orElseThrow();
    assertEquals(CountRows.expected("strata", "estimates")[1], strata.estimate(1, 0), 1e-4 * error);
    assertEquals(error, strata.standardError(1, 0), 1e-4 * error);
  }

  @Test
  public void sitesKeepTheirOwnThetas() {
    Combiner combiner = new Combiner();
    double precision = 0;
    double weighted = 0;
    for (String site : List.of("a", "b", "c")) {
      Analysis own =
          new CountRows().where("g", site).frame("count").analyse(negbin(), CountRows.EXACT, 30);
      Coefficient mean = own.pooled.coefficients().get(0);
      precision += Math.pow(mean.standardError, -2);
      weighted += mean.estimate * Math.pow(mean.standardError, -2);
      combiner.add(site, site, own.summary());
    }
    PooledFit sum = combiner.total().pooledFit();
    assertEquals(weighted / precision, sum.coefficients().get(0).estimate, 1e-8);
    assertTrue(sum.warnings().contains(ThetaCondition.SEVERAL.of(3)));
    assertTrue(Double.isNaN(sum.nullDeviance()));
  }
}
