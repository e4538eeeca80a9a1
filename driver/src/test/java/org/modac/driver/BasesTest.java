package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Splines, polynomials, scales and cuts against R; bases/expected.R made the values. */
public class BasesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path FILES = Path.of("src/test/resources/org/modac/driver/bases");
  private static final Path ROWS = FILES.resolve("rows.csv");
  private static final String FORMULA =
      "y ~ ns(x, 4) + bs(z, df = 5) + poly(year, 3) + scale(epoch)";

  private static Map<List<String>, List<CSVRecord>> cases(String file, String... keys)
      throws IOException {
    Map<List<String>, List<CSVRecord>> cases = new LinkedHashMap<>();
    for (CSVRecord row : Run.read(FILES.resolve(file))) {
      cases
          .computeIfAbsent(
              List.of(keys).stream().map(row::get).collect(Collectors.toList()),
              key -> new ArrayList<>())
          .add(row);
    }
    return cases;
  }

  private static List<String> terms(List<CSVRecord> rows) {
    return rows.stream().map(row -> row.get("term")).collect(Collectors.toList());
  }

  private static void assertClose(CSVRecord want, CSVRecord got, String... columns) {
    for (String column : columns) {
      double value = Run.number(want, column);
      assertEquals(want.toString(), value, Run.number(got, column), 1e-8 * (1 + Math.abs(value)));
    }
  }

  @Test
  public void namesOrderAndEstimatesAreRs() throws IOException {
    for (var entry : cases("coefficients.csv", "formula", "options").entrySet()) {
      String formula = entry.getKey().get(0);
      Run run =
          Run.fit(
              folder,
              ROWS,
              formula.startsWith("Surv") ? "cox" : "gaussian",
              formula,
              Run.words("--split-size 4k --refine exact " + entry.getKey().get(1)));
      assertEquals(terms(entry.getValue()), terms(run.coefficients()));
      run.assertCoefficients(entry.getValue(), 1e-6, 1e-6);
    }
  }

  @Test
  public void predictReusesTheBasesAndExtrapolatesAsR() throws IOException {
    for (var entry : cases("predictions.csv", "formula").entrySet()) {
      Run fit = Run.fit(folder, ROWS, "gaussian", entry.getKey().get(0));
      List<CSVRecord> got = predict(fit, FILES.resolve("new.csv"));
      assertEquals(entry.getValue().size(), got.size());
      for (int i = 0; i < got.size(); i++) {
        assertClose(entry.getValue().get(i), got.get(i), "link", "std_error");
      }
    }
  }

  private List<CSVRecord> predict(Run fit, Path rows) throws IOException {
    return Run.of(folder, "predict", "--from", fit.output.toString(), "--input", rows.toString())
        .table("part-00000.csv");
  }

  @Test
  public void predictCutsAtTheFitsBreaks() throws IOException {
    Run fit = Run.fit(folder, ROWS, "gaussian", "y ~ 0 + cut(year, 2)");
    List<CSVRecord> got = predict(fit, Run.write(folder, List.of("year", "2020", "2021")));
    assertEquals(
        Run.number(fit.coefficients().get(1), "estimate"), Run.number(got.get(0), "link"), 1e-12);
  }

  @Test
  public void theCurveIsRsTermAndIsDrawn() throws IOException {
    Run run = Run.fit(folder, ROWS, "gaussian", FORMULA);
    List<CSVRecord> want = Run.read(FILES.resolve("curve.csv"));
    for (int i = 0; i < want.size(); i++) {
      assertClose(
          want.get(i), run.table("curves.csv").get(25 * i), "value", "estimate", "std_error");
    }
    String page = Files.readString(run.output.resolve("report.html"));
    assertEquals(3, page.split("<svg class=\"curve\"", -1).length - 1);
    assertFalse(
        "No outline is cut short", Pattern.compile(" (d|points)=\"[^\"]*…").matcher(page).find());
    assertFalse(
        Files.exists(
            Run.fit(folder, ROWS, "gaussian", "y ~ ns(x, 2) * g").output.resolve("curves.csv")));
  }

  @Test
  public void theReportSpeaksOfWholeCurvesAndNotOfTheirColumns() throws IOException {
    Run run =
        Run.fit(
            folder, ROWS, "gaussian", "y ~ ns(x, 4) + poly(z, 2, raw = TRUE) * g + scale(year)");
    String page = Files.readString(run.output.resolve("report.html"));
    String findings = StringUtils.substringBetween(page, "<section id=\"findings\">", "</section>");
    assertTrue(
        findings, findings.matches("(?s).*<b>ns\\(x, 4\\)</b> shows a clear[^\n]*#curves.*"));
    assertTrue(findings, findings.contains("<b>poly(z, 2, raw = TRUE):g</b> shows"));
    assertFalse(findings, findings.contains("4)1") || findings.contains("TRUE)1"));
    String forest = StringUtils.substringBetween(page, "<svg class=\"forest\"", "</svg>");
    assertTrue(forest, forest.contains("scale(year)"));
    assertFalse(forest, forest.contains("ns(") || forest.contains("poly("));
  }

  @Test
  public void basesDependOnNeitherRowOrderNorSplits() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(ROWS));
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    JsonNode bases = Run.fit(folder, ROWS, "gaussian", FORMULA).model().get("bases");
    assertEquals(4, bases.size());
    assertEquals(
        bases,
        Run.fit(folder, Run.write(folder, lines), "gaussian", FORMULA, "--split-size", "1k")
            .model()
            .get("bases"));
  }

  @Test
  public void allBasesTakeOnePassAndGivenOnesNone() throws IOException {
    int plain = passes("y ~ x");
    assertEquals(plain + 1, passes(FORMULA));
    assertEquals(
        plain, passes("y ~ ns(x, knots = 40, Boundary.knots = c(0, 99)) + poly(z, 2, raw = TRUE)"));
  }

  private int passes(String formula) throws IOException {
    return Run.fit(folder, ROWS, "gaussian", formula).model().get("passes").asInt();
  }

  @Test
  public void aSplineIsFusedAsOneTermAlsoFromAStoredFit() throws IOException {
    String formula = "event ~ ns(x, 2) + scale(z)";
    Run fit = Run.fit(folder, ROWS, "binomial", formula, "--strata", "site", "--fuse", "ns(x,2)");
    assertEquals(List.of("ns(x, 2)1", "ns(x, 2)2", "(all)"), terms(fit.table("homogeneity.csv")));
    Run stored = Run.fit(folder, ROWS, "binomial", formula, "--strata", "site");
    Run again = Run.of(folder, "fuse", "--from", stored.output.toString(), "--fuse", "ns(x, 2)");
    assertEquals(fit.model().get("bases"), again.model().get("bases"));
    for (int i = 0; i < 4; i++) {
      assertEquals(
          Run.number(fit.table("strata.csv").get(i), "estimate"),
          Run.number(again.table("strata.csv").get(i), "estimate"),
          1e-3);
    }
  }

  @Test
  public void combineRefusesOtherBasesAndItsCureWorks() throws IOException {
    Run refused = combine(FORMULA + " + cut(epoch, 2, right = FALSE)");
    refused.assertRefused(1, "from its own rows", "Boundary.knots = c(", "raw = TRUE", "center = ");
    String cure = refused.err.substring(refused.err.indexOf("y ~ ")).trim();
    combine(cure)
        .assertCoefficients(Run.fit(folder, ROWS, "gaussian", cure).coefficients(), 1e-4, 1e-4);
  }

  private Run combine(String formula) throws IOException {
    List<String> lines = Files.readAllLines(ROWS);
    List<String> second = new ArrayList<>(lines);
    second.subList(1, 121).clear();
    Run one = Run.fit(folder, Run.write(folder, lines.subList(0, 121)), "gaussian", formula);
    Run two = Run.fit(folder, Run.write(folder, second), "gaussian", formula);
    assertTrue(one.err + two.err, one.status == 0 && two.status == 0);
    return Run.of(folder, "combine", "--from", one.output.toString(), two.output.toString());
  }

  @Test
  public void whatHasNoBasisIsRefusedByName() throws IOException {
    refuse("y ~ poly(times, 4)", 1, "at least 5 distinct values of times");
    refuse("y ~ ns(event, 3)", 1, "knot on its boundary");
    refuse("y ~ ns(x, knots = 900)", 1, "must lie between");
    refuse("y ~ scale(0 * x)", 1, "only one value");
    refuse("y ~ ns(g, 2)", 1, "holds text");
    refuse("y ~ bs(x, df = 2)", 2, "whole number from 3");
    refuse("y ~ poly(x, z, degree = 2)", 2, "z");
    refuse("y ~ I(scale(x)^2)", 2, "by itself");
    refuse("scale(y) ~ x", 2, "by itself");
  }

  private void refuse(String formula, int status, String words) throws IOException {
    Run.fit(folder, ROWS, "gaussian", formula).assertRefused(status, words);
  }
}
