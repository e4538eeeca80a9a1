package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the page says of strata: the adjusted fit, the verdicts, and the tests of equality. */
public class ReportOfStrataTest {
  private static final String COLUMNS =
      "term,estimate,std_error,statistic,p_value,conf_low,conf_high,note\n";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static String rewrite(Path output) throws IOException {
    Run run = Run.plain("report", "--from", output.toString());
    assertEquals(run.err, 0, run.status);
    return ReportTest.page(output);
  }

  private static void assertSays(String page, String... texts) {
    for (String text : texts) {
      assertTrue(text, page.contains(text));
    }
  }

  /** Writes the folder of a logistic fit whose term x has a mean of 0.5 and τ = 0.2 (0 to 0.4). */
  private Path marginal(String pattern, int size) throws IOException {
    Path output = folder.newFolder().toPath();
    Files.writeString(
        output.resolve("model.json"),
        "{\"format_version\": 1, \"family\": \"binomial\", \"strata\": "
            + size
            + ", \"fusion\": {\"criterion\": \"marginal\", \"lambda\": 1}}");
    Files.writeString(output.resolve("coefficients.csv"), COLUMNS + "x,1,0.1,10,0,0.8,1.2,\n");
    Files.writeString(output.resolve("adjusted.csv"), COLUMNS + "x,0.5,0.1,5,0,0.3,0.7,\n");
    Files.writeString(
        output.resolve("homogeneity.csv"),
        "term,statistic,df,p_value,test\nx,9,9,0.44,score\n(all),9,9,0.44,wald\n");
    Files.writeString(
        output.resolve("variation.csv"),
        "term,pattern,groups,mean,std_error,tau,tau_low,tau_high\nx,"
            + pattern
            + ",1,0.5,0.1,0.2,0,0.4\n");
    Files.writeString(
        output.resolve("groups.csv"),
        "term,group,strata,rows,estimate,refitted_estimate\nx,1," + size + ",99,0.5,0.5\n");
    List<String> strata = new ArrayList<>(List.of("term,stratum,rows,estimate,std_error"));
    List<String> fused =
        new ArrayList<>(
            List.of("term,stratum,group,estimate,shrunken_estimate,shrunken_low,shrunken_high"));
    for (int k = 0; k < size; k++) {
      String label = k == 0 ? ReportTest.HOSTILE : "s" + k;
      strata.add("x," + label + ",50," + (double) k / size + (k == 0 ? "," : ",0.2"));
      fused.add("x," + label + ",1,0.5,0.5,0.3,0.7");
    }
    Files.write(output.resolve("strata.csv"), strata);
    Files.write(output.resolve("fused.csv"), fused);
    return output;
  }

  @Test
  public void sameSaysHowMuchVariationIsStillAllowed() throws Exception {
    String page = rewrite(marginal("same", 8));
    // exp(0.5) = 1.649, and exp(0.5 ± 1.96 · 0.4) = 0.753 and 3.611.
    assertSays(
        page,
        "<b>the same in all strata</b>, as far as the data tell: odds ratio 1.65.",
        "up to 0.40 on the log scale, which would spread 95% of them from 0.753 to 3.61.",
        "(score test, p",
        "<td>Wald</td>",
        "No estimate of its own: &lt;script&gt;",
        "They leave out 1 stratum with no such estimate.");
    assertFalse(page.contains(ReportTest.HOSTILE));
    assertEquals(List.of("forest", "shrunken", "distribution"), ReportTest.charts(page));
  }

  @Test
  public void spreadOverTenThousandStrataGivesItsRangeOnASmallPage() throws Exception {
    String page = rewrite(marginal("spread", 10_000));
    // exp(0.5 ± 1.96 · 0.2) = 1.114 and 2.440.
    assertSays(
        page,
        "odds ratio 1.65 on average, and 1.11 to 2.44 in 95% of the strata",
        "<th>Band</th>",
        "fitted normal distribution",
        "80 of the 10,000 strata");
    assertEquals(List.of("forest", "shrunken", "distribution"), ReportTest.charts(page));
    assertTrue(page.length() < 60_000);
  }

  @Test
  public void groupWithoutAnEventIsNeitherAveragedAwayNorGivenASize() throws Exception {
    List<String> lines = new ArrayList<>(List.of("site,drug,events,others"));
    for (String site : List.of("A", "B", "C", "D")) {
      lines.add(site + ",0,35,65");
      lines.add(site + (site.equals("D") ? ",1,0,100" : ",1,35,65"));
    }
    Path input = Run.write(folder, lines);
    Run run =
        Run.fit(
            folder,
            input,
            "binomial",
            "cbind(events, others) ~ drug",
            "--strata",
            "site",
            "--fuse",
            "all");
    assertSays(
        ReportTest.page(run.output),
        "but the effect differs between strata: drug.",
        "(size not estimable) in D",
        "No estimate of its own: D.");
  }

  @Test
  public void lostVerdictsAreNamed() throws Exception {
    Path output = marginal("same", 8);
    Files.delete(output.resolve("variation.csv"));
    assertSays(Run.plain("report", "--from", output.toString()).err, "variation.csv is missing");
  }

  @Test
  public void findingsFollowTheAdjustedFitUnderSimpsonsParadox() throws Exception {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("site,x,urban,y"));
    for (int i = 0; i < 400; i++) {
      int site = i % 4;
      double x = site + random.nextDouble();
      lines.add(
          "s" + site + "," + x + "," + site % 2 + "," + (5 * site - x + random.nextGaussian() / 9));
    }
    Path input = Run.write(folder, lines);
    Run run =
        Run.fit(
            folder, input, "gaussian", "y ~ x + urban", "--strata", "site", "--fuse", "intercept");
    assertEquals(run.err, 0, run.status);
    String page = ReportTest.page(run.output);
    assertTrue(page.matches("(?s).*<b>x</b> goes with a mean that is (0\\.9|1\\.0)\\d+ lower.*"));
    assertSays(page, "Cannot be told apart from the strata: urban.");
    int adjusted = page.indexOf("<h3>Allowing for the strata");
    assertTrue(0 < adjusted && adjusted < page.indexOf("<table>"));
    assertTrue(page.indexOf("class=\"forest\"") < page.indexOf("Pooled, ignoring the strata"));
  }

  @Test
  public void pathCriterionKeepsItsChartsWithOrWithoutASecondOpinion() throws Exception {
    Path input = ReportTest.sites(folder);
    Run run =
        Run.fit(
            folder,
            input,
            "gaussian",
            "y ~ x",
            "--strata",
            "site",
            "--fuse",
            "x",
            "--criterion",
            "ebic");
    List<String> charts = List.of("forest", "criterion", "intervals", "fusogram", "solutions");
    String page = ReportTest.page(run.output);
    assertEquals(charts, ReportTest.charts(page));
    assertSays(page, "<b>x</b> falls into 2 groups", "likelihood also finds 2 groups.", "chosen λ");

    // Earlier releases wrote neither file.
    Files.delete(run.output.resolve("adjusted.csv"));
    Files.delete(run.output.resolve("variation.csv"));
    page = rewrite(run.output);
    assertEquals(charts, ReportTest.charts(page));
    assertSays(page, "<b>x</b> falls into 2 groups", "Ignoring the strata, ");
    assertFalse(page.contains("second opinion") || page.contains("Allowing for"));
  }
}
