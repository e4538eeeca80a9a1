package org.modac.driver;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Cox models against survival::coxph; {@code survival.R} made the rows and the values. */
public class SurvivalTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path HOME = Path.of("src/test/resources/org/modac/driver");
  private static final Path ROWS = HOME.resolve("survival-rows.csv");

  private Run fit(String formula, String options) throws IOException {
    return Run.fit(folder, ROWS, "cox", formula, options.split(" ", -1));
  }

  private static List<CSVRecord> expected(String name) throws IOException {
    return Run.read(HOME.resolve("survival-expected.csv")).stream()
        .filter(row -> row.get("case").equals(name))
        .collect(Collectors.toList());
  }

  private static void checkPooled(String name, Run run) throws IOException {
    run.assertCoefficients(expected(name), 1e-6, 1e-6);
    assertEquals(expected(name).size(), run.coefficients().size());
    for (String measure : List.of("deviance", "null_deviance", "aic")) {
      assertEquals(
          measure,
          Run.number(expected(name).get(0), measure),
          run.model().get(measure).asDouble(),
          1e-6);
    }
  }

  private static void checkStrata(String name, Run run) throws IOException {
    for (CSVRecord want : expected(name)) {
      // Without a penalty, fused.csv has the joint estimates of the common terms.
      CSVRecord got =
          run.table(want.get("stratum").isEmpty() ? "fused.csv" : "strata.csv").stream()
              .filter(row -> row.get("term").equals(want.get("term")))
              .filter(
                  row ->
                      want.get("stratum").isEmpty()
                          || row.get("stratum").equals(want.get("stratum")))
              .findFirst()
              .orElseThrow();
      double error = Run.number(want, "std_error");
      assertEquals(
          want.toString(), Run.number(want, "estimate"), Run.number(got, "estimate"), 1e-6 * error);
      assertEquals(want.toString(), error, Run.number(got, "std_error"), 1e-6 * error);
    }
    assertEquals(
        Run.number(expected(name).get(0), "equality"),
        Run.number(run.table("homogeneity.csv").get(0), "statistic"),
        1e-4);
  }

  @Test
  public void tiesWeightsOffsetAndInteractionOverSeveralSplits() throws IOException {
    Run run =
        fit(
            "Surv(month, status) ~ x * arm + year + offset(o)",
            "--weights w --covariance model --refine exact --split-size 4k");
    checkPooled("ties", run);
    assertEquals(
        Run.read(ROWS).stream().filter(row -> row.get("status").equals("1")).count(),
        run.model().get("events").asLong());
    assertEquals("", run.err);
  }

  @Test
  public void distinctTimesAndWeightsSoSmallThatTheDevianceIsNegative() throws IOException {
    checkPooled(
        "distinct",
        fit("Surv(time, status) ~ x + arm", "--weights tiny --covariance model --refine exact"));
  }

  @Test
  public void aBaselinePerStratum() throws IOException {
    Run run =
        fit(
            "Surv(month, status) ~ x + year",
            "--weights w --covariance model --strata site --refine exact --block-rows 50");
    checkPooled("stratified", run);
    checkStrata(
        "own",
        Run.of(
            folder,
            "fuse",
            "--from",
            run.output.toString(),
            "--fuse",
            "x",
            "--fusion-lambda",
            "0"));
  }

  @Test
  public void oneBaselineForAllStrata() throws IOException {
    Run run =
        fit(
            "Surv(month, status) ~ x + year + arm + offset(o)",
            "--weights w --strata site --fuse x --fusion-lambda 0 --baseline common --refine"
                + " exact");
    checkStrata("common", run);
    Run.of(folder, "combine", "--from", run.output.toString())
        .assertRefused(2, "--baseline common");
    Run.of(folder, "fuse", "--from", run.output.toString(), "--refine", "0")
        .assertRefused(2, "--baseline common");
  }

  @Test
  public void combinedSitesEachHaveTheirOwnBaseline() throws IOException {
    List<String> lines = Files.readAllLines(ROWS);
    List<String> words = new ArrayList<>(List.of("combine", "--from"));
    for (String site : List.of(",east,", ",north,", ",west,")) {
      Path rows =
          Run.write(
              folder,
              lines.stream()
                  .filter(line -> line.contains(site) || line.contains(",site,"))
                  .collect(Collectors.toList()));
      words.add(
          Run.fit(
                  folder,
                  rows,
                  "cox",
                  "Surv(month, status) ~ x + year",
                  "--weights",
                  "w",
                  "--refine",
                  "0")
              .output
              .toString());
    }
    Run run = Run.of(folder, words.toArray(new String[0]));
    run.assertCoefficients(expected("stratified"), 0.5, 0.1);
    assertEquals(3, run.model().get("baseline_hazards").asInt());
  }

  @Test
  public void whatMakesNoSenseIsRefusedByName() throws IOException {
    String formula = "Surv(time, status) ~ x";
    fit(formula, "--covariance robust --refine 0").assertRefused(2, "--refine 0");
    fit(formula, "--cluster site --correlation ar1").assertRefused(2, "--correlation");
    fit(formula, "--baseline common").assertRefused(2, "--strata");
    fit(formula, "--strata site --baseline common --refine 0").assertRefused(2, "--refine 0");
    fit(formula, "--strata site --baseline common --stratum-weights equal")
        .assertRefused(2, "--stratum-weights");
    Run.fit(folder, ROWS, "poisson", "status ~ x", "--baseline", "common")
        .assertRefused(2, "--baseline");
  }
}
