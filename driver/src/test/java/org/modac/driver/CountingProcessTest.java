package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Late entry, strata(), clusters and frequencies against coxph; {@code counting.R} made the rows
 * and the values.
 */
public class CountingProcessTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path HOME = Path.of("src/test/resources/org/modac/driver");
  private static final Path ROWS = HOME.resolve("counting-rows.csv");

  private Run fit(String formula, String options) throws IOException {
    return Run.fit(folder, ROWS, "cox", formula, ("--refine exact " + options).split(" ", -1));
  }

  private static List<CSVRecord> expected(String name) throws IOException {
    return Run.read(HOME.resolve("counting-expected.csv")).stream()
        .filter(row -> row.get("case").equals(name))
        .collect(Collectors.toList());
  }

  private static Run check(String name, Run run) throws IOException {
    run.assertCoefficients(expected(name), 1e-6, 1e-6);
    assertEquals(expected(name).size(), run.coefficients().size());
    CSVRecord want = expected(name).get(0);
    for (String measure : List.of("deviance", "null_deviance", "events")) {
      assertEquals(measure, Run.number(want, measure), run.model().get(measure).asDouble(), 1e-6);
    }
    assertEquals(Run.number(want, "rows"), run.model().get("rows_used").asDouble(), 0);
    return run;
  }

  @Test
  public void strataInTheFormulaGiveBaselinesAndThePlainTable() throws IOException {
    Run run =
        check("levels", fit("Surv(stop, status) ~ x * arm + strata(site, sex)", "--split-size 2k"));
    assertEquals(6, run.model().get("baseline_hazards").asInt());
    assertFalse(Files.exists(run.output.resolve("strata.csv")));
    assertEquals("", run.err);
  }

  @Test
  public void slopesByLevelAreCodedAndNamedAsInR() throws IOException {
    check(
        "by level",
        fit("Surv(stop, status) ~ (x + arm) * strata(sex) + year * strata(site)", "--cluster id"));
  }

  @Test
  public void emptyIntervalsAreLeftOutAndCounted() throws IOException {
    Run run =
        check("entry", fit("Surv(late, stop, status) ~ x + year + offset(o)", "--block-rows 7"));
    assertEquals(6, run.model().get("empty_intervals").asInt());
    assertTrue(run.err, run.err.contains("not after their start time: 6."));
  }

  @Test
  public void clustersCrossLevelsAndSplits() throws IOException {
    check(
        "clusters",
        fit(
            "Surv(start, stop, status) ~ x * arm + year + offset(o) + strata(sex) + cluster(id)",
            "--weights w --split-size 2k"));
  }

  @Test
  public void fractionalWeightsMakeErrorsRobustAndTheFitRemembersIt() throws IOException {
    Run run = check("weights", fit("Surv(stop, status) ~ x + arm", "--weights w"));
    assertTrue(run.err, run.err.contains("--covariance model"));
    Run byModel = fit("Surv(stop, status) ~ x + arm", "--weights w --covariance model");
    Run.of(folder, "combine", "--from", run.output.toString(), byModel.output.toString())
        .assertRefused(1, "--covariance");
  }

  @Test
  public void equalRowsAreSeparateUnits() throws IOException {
    check("robust", fit("Surv(stop, status) ~ x + arm", "--covariance robust"));
  }

  @Test
  public void frequenciesEqualRepeatedRows() throws IOException {
    check("copies", fit("Surv(stop, status) ~ x + arm", "--weights w --frequency k"));
    check(
        "clustered copies",
        fit("Surv(start, stop, status) ~ x + arm", "--cluster id --frequency k"));
  }

  @Test
  public void slopesByStratumHaveClusteredErrors() throws IOException {
    Run run =
        check(
            "sites",
            fit(
                "Surv(start, stop, status) ~ x + year + strata(sex) + cluster(id)",
                "--strata site"));
    List<CSVRecord> slopes =
        Run.of(folder, "fuse", "--from", run.output.toString(), "--fuse", "x", "--refine", "exact")
            .table("strata.csv");
    assertEquals(3, slopes.size());
    for (int k = 0; k < slopes.size(); k++) {
      CSVRecord want = expected("slopes").get(k + 1);
      assertEquals(want.get("term"), "x:site" + slopes.get(k).get("stratum"));
      for (String column : List.of("estimate", "std_error")) {
        assertEquals(Run.number(want, column), Run.number(slopes.get(k), column), 1e-6);
      }
    }
  }

  @Test
  public void whatHasNoMeaningIsRefusedByName() throws IOException {
    String formula = "Surv(stop, status) ~ x + ";
    fit(formula + "cluster(id)", "--strata arm").assertRefused(1, "has rows in the strata");
    fit(formula + "cluster(id)", "--cluster site").assertRefused(2, "keep one");
    fit(formula + "strata(sex)", "--strata site --baseline common").assertRefused(2, "strata()");
    fit(formula + "x:strata(sex)", "--quiet").assertRefused(2, "interaction");
    fit(formula + "tt(x)", "--quiet").assertRefused(2, "tt()");
    fit(formula + "frailty(id)", "--quiet").assertRefused(2, "frailty()");
    fit("Surv(stop, start, status) ~ x", "--quiet").assertRefused(1, "stop time after");
    fit("Surv(start, stop, type = 'interval2') ~ x", "--quiet").assertRefused(2, "interval2");
    Run.fit(folder, ROWS, "poisson", "status ~ x + strata(sex)").assertRefused(2, "--family cox");
  }
}
