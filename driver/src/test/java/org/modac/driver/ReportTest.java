package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.xml.sax.InputSource;

/** The page of each kind of fit, and its rewriting. */
public class ReportTest {
  static final String HOSTILE = "<script>console.error(1)</script>";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** Four sites, of which the last two have a slope of 2; one is named like a script. */
  static Path sites(TemporaryFolder folder) throws IOException {
    Random random = new Random(1);
    List<String> names = List.of("north", HOSTILE, "<img src=x>&{}", "south");
    List<String> lines = new ArrayList<>(List.of("site,x,twice,y,grade,subject,visit"));
    for (int i = 0; i < 400; i++) {
      int x = random.nextInt(9);
      double y = (i % 4 < 2 ? 0 : 2) * x + random.nextGaussian();
      if (i < 200 || i % 4 != 3) {
        lines.add(
            names.get(i % 4)
                + ","
                + x
                + ","
                + 2 * x
                + ","
                + y
                + ","
                + random.nextInt(3)
                + ","
                + i / 4
                + ","
                + i % 4);
      }
    }
    return Run.write(folder, lines);
  }

  static String page(Path output) throws IOException {
    return Files.readString(output.resolve("report.html"));
  }

  private String fit(String family, String formula, String... options) throws IOException {
    Run run = Run.fit(folder, sites(folder), family, formula, options);
    assertEquals(run.err, 0, run.status);
    return page(run.output);
  }

  /** Returns the kinds of the charts, after checking that each is well-formed and all numbers. */
  static List<String> charts(String page) throws Exception {
    assertFalse(page.contains("NaN"));
    List<String> kinds = new ArrayList<>();
    Matcher chart = Pattern.compile("<svg class=.*?</svg>", Pattern.DOTALL).matcher(page);
    while (chart.find()) {
      kinds.add(
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(chart.group())))
              .getDocumentElement()
              .getAttribute("class"));
    }
    return kinds;
  }

  @Test
  public void fusedFitNamesItsGroupsAndIsRewrittenAlike() throws Exception {
    Run run =
        Run.fit(folder, sites(folder), "gaussian", "y ~ x", "--strata", "site", "--fuse", "x");
    String page = page(run.output);
    assertEquals(
        List.of("forest", "shrunken", "distribution", "fusogram", "solutions"), charts(page));
    assertFalse(page.contains("chosen λ") || page.contains("Refitted"));
    assertTrue(page.contains("The effect of <b>x</b> falls into <b>2 groups</b>"));
    assertTrue(page.contains("&lt;script&gt;"));
    assertFalse(page.contains(HOSTILE) || page.contains("<img"));

    Files.delete(run.output.resolve("report.html"));
    assertEquals(0, Run.plain("report", "--from", run.output.toString()).status);
    assertEquals(page, page(run.output));

    Files.writeString(run.output.resolve("fused.csv"), "term,stratum,group\nx,north,damaged\n");
    assertTrue(Run.plain("report", "--from", run.output.toString()).err.contains("is damaged"));
    assertEquals(page, page(run.output));
  }

  @Test
  public void fixedPenaltyHasNoPath() throws Exception {
    assertEquals(
        List.of("forest", "intervals"),
        charts(
            fit("gaussian", "y ~ x", "--strata", "site", "--fuse", "x", "--fusion-lambda", "0")));
  }

  @Test
  public void honestRegroupingShowsItsIntervals() throws Exception {
    String page =
        fit("gaussian", "y ~ x", "--strata", "site", "--fuse", "x", "--regroup", "--honest");
    assertTrue(charts(page).contains("fusogram") && page.contains("Honest 95% interval"));
  }

  @Test
  public void votingClaimsNoInterval() throws Exception {
    String page = fit("gaussian", "y ~ x", "--method", "voting");
    assertTrue(charts(page).contains("forest") && page.contains("voted to keep 1 of 1 term: x."));
    assertFalse(page.contains("95%"));
  }

  @Test
  public void ordinalFitShowsRatiosAndAliasedTerms() throws Exception {
    String page = fit("ordinal", "grade ~ x + twice");
    assertTrue(charts(page).contains("passes"));
    assertTrue(
        page.contains("Odds ratio")
            && page.contains("Could not be tested: twice.")
            && page.contains("twice (aliased)"));
  }

  @Test
  public void survivalFitShowsHazardRatios() throws Exception {
    List<String> lines = new ArrayList<>(List.of("time,status,x"));
    for (int i = 1; i <= 60; i++) {
      lines.add((i + 30 * (i % 2)) + ",1," + i % 2);
    }
    Run run = Run.fit(folder, Run.write(folder, lines), "cox", "Surv(time, status) ~ x");
    assertTrue(charts(page(run.output)).contains("forest"));
    assertTrue(
        page(run.output).contains("% lower hazard") && page(run.output).contains("Hazard ratio"));
  }

  @Test
  public void missingVisitsGetTheirGrid() throws Exception {
    String page =
        fit(
            "gaussian",
            "y ~ x",
            "--cluster",
            "subject",
            "--time",
            "visit",
            "--strata-by-missingness");
    assertTrue(charts(page).contains("patterns") && page.contains("Chen–Little"));
  }

  @Test
  public void folderOfAnEarlierReleaseGainsAPageAndStaysReplaceable() throws Exception {
    Path old = folder.newFolder().toPath();
    List<String> names = List.of("coefficients.csv", "model.json", "strata.csv", "summaries.avro");
    for (String name : names) {
      Files.copy(Path.of("src/test/resources/format-1", name), old.resolve(name));
    }
    Files.writeString(
        old.resolve("_SUCCESS"), "Written by modac:\n" + String.join("\n", names) + "\n");
    assertTrue(Run.plain("report", "--from", old.toString()).out.contains("treatmentdrug"));
    // exp(1.0147) = 2.758 and exp(-0.3512) = 0.704.
    assertTrue(
        page(old)
            .contains(
                "<b>treatmentdrug</b> goes with 2.8 times the odds (ratio 2.76, 95% interval 2.29"
                    + " to 3.32)"));
    assertTrue(page(old).contains("<b>sexM</b> goes with 30% lower odds"));
    assertTrue(charts(page(old)).contains("intervals"));
    Run again =
        Run.into(
            old, "fit", "--input", sites(folder).toString(), "--formula", "y ~ x", "--overwrite");
    assertEquals(again.err, 0, again.status);
  }

  @Test
  public void thousandTermsAndThousandStrataStaySmall() throws Exception {
    Path large = folder.newFolder().toPath();
    Files.copy(Path.of("src/test/resources/format-1/model.json"), large.resolve("model.json"));
    List<String> coefficients =
        new ArrayList<>(
            List.of("term,estimate,std_error,statistic,p_value,conf_low,conf_high,note"));
    List<String> strata = new ArrayList<>(List.of("term,stratum,rows,estimate,std_error"));
    for (int i = 0; i < 1000; i++) {
      coefficients.add("x" + i + ",1,0.5,2,0.046,0.02,1.98,");
      for (int j = 0; j < 15; j++) {
        strata.add("x" + j + ",s" + i + ",50," + i / 1000.0 + ",0.2");
      }
    }
    Files.write(large.resolve("coefficients.csv"), coefficients);
    Files.write(large.resolve("strata.csv"), strata);
    assertEquals(0, Run.plain("report", "--from", large.toString()).status);
    assertTrue(page(large).contains("the clearest 40 of 1,000 terms"));
    assertTrue(page(large).contains("120 of the 1,000 strata"));
    assertEquals(12, Collections.frequency(charts(page(large)), "intervals"));
    assertTrue(Files.size(large.resolve("report.html")) < 1_000_000);
  }
}
