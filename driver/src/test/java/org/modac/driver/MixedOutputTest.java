package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What a mixed fit writes, prints and draws, against lme4 and aov (mixed-output/expected.R). */
public class MixedOutputTest {
  /** Relative to a value, or to 0.1 if it is smaller; lme4's optimisers stop about there. */
  private static final double GAUSSIAN = 1e-3;

  /** The passes stop within a small share of a standard error. */
  private static final double LAPLACE = 2e-2;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static Path resource(String name) throws URISyntaxException {
    return Path.of(MixedOutputTest.class.getResource("mixed-output/" + name).toURI());
  }

  private Run fit(String family, String formula) throws Exception {
    Run run = Run.fit(folder, resource("rows.csv"), family, formula);
    assertEquals(run.err, 0, run.status);
    return run;
  }

  private static void assertAgrees(Run run, String name, double tolerance) throws Exception {
    List<CSVRecord> expected =
        Run.read(resource("expected.csv")).stream()
            .filter(row -> row.get("case").equals(name))
            .collect(Collectors.toList());
    assertFalse(expected.isEmpty());
    for (CSVRecord want : expected) {
      double value = Run.number(want, "value");
      assertEquals(
          want.toString(), value, lookUp(run, want), tolerance * Math.max(0.1, Math.abs(value)));
    }
  }

  private static double lookUp(Run run, CSVRecord place) throws IOException {
    if (place.get("file").equals("model.json")) {
      return run.model().at(place.get("column")).asDouble(Double.NaN);
    }
    return run.table(place.get("file")).stream()
        .filter(row -> row.get("term").equals(place.get("term")))
        .filter(row -> !row.isMapped("stratum") || row.get("stratum").equals(place.get("stratum")))
        .mapToDouble(row -> Run.number(row, place.get("column")))
        .findFirst()
        .orElse(Double.NaN);
  }

  private static void assertSays(String text, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(phrase + " is not in\n" + text, text.contains(phrase));
    }
  }

  private static int caterpillars(Run run) throws IOException {
    return ReportTest.page(run.output).split("class=\"caterpillar\"", -1).length - 1;
  }

  @Test
  public void splitPlotHasTheTestsOfItsAnalysisOfVariance() throws Exception {
    Run run = fit("gaussian", "y ~ arm + dose + (1 | site)");
    assertAgrees(run, "split plot", GAUSSIAN);
    assertEquals("t", run.model().get("statistic").asText());
    assertEquals("satterthwaite", run.model().get("df_method").asText());
    assertSays(
        run.out, "REML", "108 rows in 12 groups of site", "Satterthwaite", "2, 9.0", "2, 94.0");
    assertFalse(run.out, run.out.contains("Deviance") || run.out.contains("conditional"));
  }

  @Test
  public void randomSlopeHasLmersEffectsAndAChartForEachTerm() throws Exception {
    Run run = fit("gaussian", "sloped ~ x + (1 + x | site)");
    assertAgrees(run, "slope", GAUSSIAN);
    assertEquals(
        IntStream.rangeClosed(1, 12).mapToObj(Integer::toString).collect(Collectors.toList()),
        run.table("random.csv").stream()
            .limit(12)
            .map(row -> row.get("stratum"))
            .collect(Collectors.toList()));
    assertSays(run.out, "with (Intercept)", "Residual");
    assertEquals(2, caterpillars(run));

    String page = ReportTest.page(run.output);
    assertFalse(page.contains("strata"));
    Files.delete(run.output.resolve("report.html"));
    assertEquals(0, Run.plain("report", "--from", run.output.toString()).status);
    assertEquals(page, ReportTest.page(run.output));
    Files.delete(run.output.resolve("random.csv"));
    assertSays(Run.plain("report", "--from", run.output.toString()).err, "random.csv");
  }

  @Test
  public void logisticRatiosAreSaidToBeConditional() throws Exception {
    Run run = fit("binomial", "event ~ x + (1 | site)");
    assertAgrees(run, "logistic", LAPLACE);
    assertEquals("z", run.model().get("statistic").asText());
    assertFalse(run.coefficient("x").isMapped("df"));
    assertTrue(run.model().at("/random/residual_sd").isNull());
    assertSays(run.out, "Laplace", "Odds ratios are conditional on site");
    assertSays(ReportTest.page(run.output), "Odds ratios are conditional on site");
  }

  @Test
  public void termWithoutVarianceIsTheSameEverywhere() throws Exception {
    Run run = fit("gaussian", "flat ~ 1 + (1 | site)");
    CSVRecord row = run.table("variation.csv").get(0);
    assertEquals("same", row.get("pattern"));
    assertEquals(0, Run.number(row, "tau"), 0);
    assertTrue(run.model().at("/random/singular").asBoolean());
    assertSays(run.out, "singular");
    assertEquals(0, caterpillars(run));
  }

  @Test
  public void uncorrelatedSlopeWithoutAFixedEffectHasNoMean() throws Exception {
    Run run = fit("gaussian", "sloped ~ dose + (x || site)");
    CSVRecord row = run.table("variation.csv").get(1);
    assertEquals(List.of("x", "spread", "12", "", ""), row.toList().subList(0, 5));
    assertEquals(0, run.model().at("/random/correlations").size());
    assertFalse(run.out, run.out.contains("Correlation"));
  }

  @Test
  public void aliasedCoefficientHasNoDegreesOfFreedom() throws Exception {
    CSVRecord row = fit("gaussian", "y ~ x + I(2 * x) + (1 | site)").coefficients().get(2);
    assertEquals("aliased", row.get("note"));
    assertEquals("", row.get("df"));
  }

  @Test
  public void intervalsOfTheDeviationsHaveTheAskedCoverage() throws Exception {
    String formula = "y ~ x + (1 | site)";
    CSVRecord usual = fit("gaussian", formula).table("variation.csv").get(0);
    Run run = Run.fit(folder, resource("rows.csv"), "gaussian", formula, "--confidence", "0.8");
    CSVRecord narrow = run.table("variation.csv").get(0);
    assertTrue(Run.number(narrow, "tau_low") > Run.number(usual, "tau_low"));
    assertTrue(Run.number(narrow, "tau_high") < Run.number(usual, "tau_high"));
    assertFalse(run.out, run.out.contains("95%"));
    assertFalse(ReportTest.page(run.output).contains("95% interval"));

    Run sum = Run.of(folder, "combine", "--from", run.output.toString(), "--confidence", "0.8");
    assertEquals(
        Run.number(narrow, "tau_high"),
        Run.number(sum.table("variation.csv").get(0), "tau_high"),
        1e-5);
  }

  @Test
  public void onlyUnusuallySmallGroupsAreWarnedOf() throws Exception {
    Run subjects = fit("gaussian", "y ~ x + (1 | site)");
    assertFalse(subjects.err, subjects.err.contains("Warning"));
    assertSays(subjects.out, "describe each site");

    List<String> lines = new ArrayList<>(List.of("site,y"));
    IntStream.range(0, 122).forEach(i -> lines.add(i / 20 + "," + (i / 20 + Math.sin(i))));
    Run sites = Run.fit(folder, Run.write(folder, lines), "gaussian", "y ~ 1 + (1 | site)");
    assertSays(sites.err, "1 group is so small");
  }

  @Test
  public void pageStaysSmallAndLabelsStayText() throws Exception {
    Run run = fit("gaussian", "y ~ x + (1 | site)");
    List<String> lines = new ArrayList<>(List.of("term,stratum,estimate,std_error"));
    lines.add("(Intercept)," + ReportTest.HOSTILE + ",-2,0.1");
    IntStream.range(1, 100_000)
        .forEach(k -> lines.add("(Intercept),g" + k + "," + Math.sin(k) + ",0.1"));
    Files.write(run.output.resolve("random.csv"), lines);
    assertEquals(0, Run.plain("report", "--from", run.output.toString()).status);
    String page = ReportTest.page(run.output);
    assertSays(page, "80 of the 100,000 groups", "lowest group is &lt;script&gt;");
    assertFalse(page.contains(ReportTest.HOSTILE));
    assertTrue(page.length() < 100_000);
  }
}
