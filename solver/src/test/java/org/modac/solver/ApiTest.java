package org.modac.solver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ApiTest {
  private static final String INTERCEPT = "(Intercept)";
  private static final Regression POISSON =
      Regression.withDefaults().withFamily(Regression.Family.POISSON);

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static Dataset line(double[] x, double... y) {
    return Dataset.of(y).withNumber("x", x);
  }

  @Test
  public void theExampleCompilesAndFindsThePlantedGroups() throws Exception {
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                "target/classes",
                "-d",
                folder.getRoot().getPath(),
                "../examples/Sites.java"));
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {folder.getRoot().toURI().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader
          .loadClass("Sites")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    assertEquals(
        List.of("8000 rows: dose 2.0", "[east, west]: dose 1.0", "[north, south]: dose 3.0"),
        printed.toString(StandardCharsets.UTF_8).lines().collect(Collectors.toList()));
  }

  @Test
  public void theErrorOfAMeanFollowsTheCovarianceAndTheVariancePower() {
    // The means are 3 and 12, with residuals of ±1 and ±3.
    Dataset rows =
        Dataset.of(new double[] {2, 4, 9, 15}).withFactor("g", new String[] {"a", "a", "b", "b"});
    assertEquals(
        Math.sqrt(2.0 / 36 + 18.0 / 576),
        POISSON
            .withCovariance(Regression.Covariance.ROBUST)
            .fit(rows)
            .coefficient("gb")
            .standardError(),
        1e-7);
    Regression tweedie =
        Regression.withDefaults().withFamily(Regression.Family.TWEEDIE).withVariancePower(1.25);
    double dispersion = (2 / Math.pow(3, 1.25) + 18 / Math.pow(12, 1.25)) / 2;
    assertEquals(
        Math.sqrt(dispersion / 2 * (Math.pow(3, -0.75) + Math.pow(12, -0.75))),
        tweedie.fit(rows).coefficient("gb").standardError(),
        1e-7);
  }

  @Test
  public void onlyTheLassoShrinksAWideGap() {
    // The slopes are exactly 1 and 5.
    Dataset rows = line(new double[] {-1, -1, 1, 1, -1, -1, 1, 1}, -2, 0, 0, 2, -6, -4, 4, 6);
    String[] sites = {"a", "a", "a", "a", "b", "b", "b", "b"};
    for (Fusion.Penalty penalty : Fusion.Penalty.values()) {
      Fusion.Result fit =
          Fusion.withDefaults()
              .withTerms("x")
              .withPenalty(penalty)
              .withLambda(1)
              .fuse(Regression.withDefaults(), rows, sites);
      // The lasso pulls with λ / (4 · 4) against a curvature of 1/2.
      assertEquals(penalty == Fusion.Penalty.LASSO ? 1.125 : 1, fit.estimate("x", "a"), 1e-8);
    }
  }

  @Test
  public void aRateRatioHasItsClosedFormAndOutlivesTheCallersArrays() {
    double[] counts = {2, 4, 9, 15};
    Dataset rows =
        Dataset.of(counts)
            .withFactor("g", new String[] {"a", "a", "b", "b"})
            .withOffset(new double[] {0, 0, 1, 1});
    counts[0] = 100;
    Estimate ratio = POISSON.fit(rows).coefficient("gb");
    assertEquals(Math.log(4) - 1, ratio.value(), 1e-8);
    assertEquals(Math.sqrt(1.0 / 6 + 1.0 / 24), ratio.standardError(), 1e-7);
    assertEquals(ratio.value() + 1.959964 * ratio.standardError(), ratio.upper(0.95), 1e-6);
  }

  @Test
  public void combiningGaussianFitsIsExactAndLeavesThemAsTheyWere() {
    Regression linear = Regression.withDefaults();
    List<Regression.Result> parts =
        List.of(
            linear.fit(line(new double[] {1, 2, 3}, 1, 3, 2)),
            linear.fit(line(new double[] {7, 8, 9}, 5, 9, 8)));
    Estimate whole =
        linear.fit(line(new double[] {1, 2, 3, 7, 8, 9}, 1, 3, 2, 5, 9, 8)).coefficient("x");
    for (int again = 0; again < 2; again++) {
      Estimate combined = Regression.combine(parts).coefficient("x");
      assertEquals(whole.value(), combined.value(), 1e-12);
      assertEquals(whole.pValue(), combined.pValue(), 1e-10);
    }
  }

  @Test
  public void fusingRowsWithoutAPenaltyGivesEachStratumItsOwnRate() {
    Fusion.Result fused =
        Fusion.withDefaults()
            .withTerms("(Intercept)")
            .withLambda(0)
            .fuse(
                POISSON, Dataset.of(new double[] {9, 15, 2, 4}), new String[] {"a", "a", "b", "b"});
    assertEquals(List.of(List.of("b"), List.of("a")), fused.groups("(Intercept)"));
    assertEquals(Math.log(12), fused.estimate("(Intercept)", "a"), 1e-6);
  }

  /** Returns sites of four rows, each with the given mean and a residual variance of 4/3. */
  private static Fusion.Result fuseMeans(Fusion fusion, double... means) {
    double[] y = new double[4 * means.length];
    String[] sites = new String[y.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = means[i / 4] + (i % 2 == 0 ? 1 : -1);
      sites[i] = "s" + i / 4;
    }
    return fusion.fuse(Regression.withDefaults(), Dataset.of(y), sites);
  }

  @Test
  public void aSpreadIsShrunkAsInTheBalancedRandomEffectsModel() {
    int sites = 100;
    double[] means = new double[sites];
    Arrays.setAll(
        means, k -> NormalDistribution.of(5, 3).inverseCumulativeProbability((k + 0.5) / sites));
    double between = Arrays.stream(means).map(mean -> (mean - 5) * (mean - 5)).sum() / (sites - 1);
    double within = 1.0 / 3;
    double shrinkage = within / between;
    Fusion.Result fit = fuseMeans(Fusion.withDefaults(), means);
    assertEquals(Fusion.Verdict.SPREAD, fit.verdict(INTERCEPT));
    assertEquals(5, fit.mean(INTERCEPT), 1e-8);
    assertEquals(Math.sqrt(between - within), fit.tau(INTERCEPT), 1e-6);
    ShrunkenEstimate first = fit.shrunken(INTERCEPT, "s0");
    double error = Math.sqrt(within * (1 - shrinkage + shrinkage / sites));
    assertEquals(5 + (1 - shrinkage) * (means[0] - 5), first.value(), 1e-6);
    assertEquals(error, first.standardError(), 1e-6);
    assertEquals(first.value() - 1.959964 * error, first.lower(0.95), 1e-5);
    assertEquals(first.value() + 1.959964 * error, first.upper(0.95), 1e-5);
    assertThrows(IllegalArgumentException.class, () -> first.lower(1));
  }

  @Test
  public void onlyTheMarginalCriterionGivesVerdicts() {
    double[] means = {0, 0, 0, 0, 9, 9, 9, 9};
    Fusion marginal = Fusion.withDefaults().withCriterion(Fusion.Criterion.MARGINAL);
    for (Fusion fusion : List.of(Fusion.withDefaults(), marginal.withPenalty(Fusion.Penalty.MCP))) {
      Fusion.Result fit = fuseMeans(fusion, means);
      assertEquals(Fusion.Verdict.GROUPS, fit.verdict(INTERCEPT));
      assertEquals(1, fit.probability(INTERCEPT, "s0"), 1e-9);
    }
    assertEquals(Fusion.Verdict.SAME, fuseMeans(marginal, 1, 1.1, 0.9).verdict(INTERCEPT));
    for (Fusion fusion :
        List.of(
            Fusion.withDefaults().withCriterion(Fusion.Criterion.EBIC),
            Fusion.withDefaults().withPenalty(Fusion.Penalty.MCP),
            Fusion.withDefaults().withLambda(0))) {
      Fusion.Result fit = fuseMeans(fusion, means);
      assertThrows(IllegalStateException.class, () -> fit.verdict(INTERCEPT));
    }
    String refusal =
        assertThrows(IllegalArgumentException.class, () -> fuseMeans(marginal.withLambda(1), means))
            .getMessage();
    assertTrue(
        refusal, refusal.contains("withCriterion(MARGINAL)") && refusal.contains("withLambda"));
  }

  @Test
  public void badArgumentsAreRefused() {
    Dataset rows = line(new double[] {1, 2, 3}, 1, 3, 2);
    Regression.Result fit = POISSON.fit(rows);
    List<Runnable> calls =
        List.of(
            () -> rows.withNumber("x", new double[3]),
            () -> rows.withNumber("z", new double[2]),
            () -> rows.withFactor("g", new String[3]),
            () -> rows.withWeights(new double[] {1, -1, 1}),
            () -> Dataset.of(new double[] {Double.NaN}),
            () -> POISSON.fit(Dataset.of(new double[] {-1})),
            () -> fit.coefficient("z"),
            () -> Regression.combine(List.of(fit, fit)),
            () -> Regression.combine(List.of(fit, Regression.withDefaults().fit(rows))),
            () -> Fusion.withDefaults().withTerms("z").fuse(Map.of("a", fit)));
    calls.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
  }

  @Test
  public void noSignatureNamesAnInternalType() {
    for (Class<?> type :
        List.of(
            Dataset.class,
            Estimate.class,
            ShrunkenEstimate.class,
            Regression.class,
            Regression.Result.class,
            Fusion.class,
            Fusion.Result.class)) {
      for (Method method : type.getMethods()) {
        assertFalse(method.toString(), method.toGenericString().contains(".internal."));
      }
    }
  }
}
