package org.modac.driver;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Strata, fusion and combination through the command line; {@code strata.R} made the values. */
public class StrataTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path HOME = Path.of("src/test/resources/org/modac/driver");
  private static final Path ROWS = HOME.resolve("strata-rows.csv");

  private Run fit(Path rows, String formula, String family, String... more) throws IOException {
    return Run.fit(folder, rows, family, formula, more);
  }

  private static List<CSVRecord> where(List<CSVRecord> table, String column, String value) {
    return table.stream().filter(row -> row.get(column).equals(value)).collect(Collectors.toList());
  }

  private static void assertColumn(
      List<CSVRecord> expected,
      String from,
      List<CSVRecord> actual,
      String column,
      double tolerance) {
    assertArrayEquals(
        column,
        expected.stream().mapToDouble(row -> Run.number(row, from)).toArray(),
        actual.stream().mapToDouble(row -> Run.number(row, column)).toArray(),
        tolerance);
  }

  private static List<CSVRecord> assertSlopes(String name, Run run) throws IOException {
    List<CSVRecord> expected = where(Run.read(HOME.resolve("strata-expected.csv")), "case", name);
    for (String column : List.of("estimate", "std_error")) {
      assertColumn(expected, column, where(run.table("strata.csv"), "term", "x"), column, 1e-6);
    }
    return expected;
  }

  private static void assertSlopesAndTest(String name, Run run) throws IOException {
    List<CSVRecord> test = where(run.table("homogeneity.csv"), "term", "x");
    assertColumn(assertSlopes(name, run).subList(0, 1), "wald", test, "statistic", 1e-3);
    assertEquals("3", test.get(0).get("df"));
  }

  @Test
  public void jointEstimatesAndWaldTestsEqualR() throws IOException {
    assertSlopesAndTest(
        "poisson",
        fit(
            ROWS,
            "count ~ x + z",
            "poisson",
            "--strata",
            "site",
            "--fuse",
            "intercept,x",
            "--fusion-lambda",
            "0",
            "--split-size",
            "3k"));
    assertSlopesAndTest(
        "gaussian",
        fit(ROWS, "level ~ x + z", "gaussian", "--strata", "site", "--block-rows", "7"));
    assertSlopes(
        "equal-robust",
        fit(
            ROWS,
            "count ~ x + z",
            "poisson",
            "--strata",
            "site",
            "--fuse",
            "intercept,x",
            "--fusion-lambda",
            "0",
            "--stratum-weights",
            "equal",
            "--covariance",
            "robust"));
  }

  @Test
  public void overAHundredSplitsShareTheirStrataAmongReducers() throws IOException {
    Run run =
        fit(
            ROWS,
            "level ~ x + z",
            "gaussian",
            "--strata",
            "site",
            "--split-size",
            "70",
            "--verbose");
    assertSlopesAndTest("gaussian", run);
    assertTrue(run.err.contains("_r_000001_"));
  }

  @Test
  public void fuseRefitsTheGroupsOnTheRowsAndNeedsThemOnlyForThat() throws IOException {
    Path rows = Run.write(folder, Files.readAllLines(ROWS));
    Run strata = fit(rows, "count ~ x + z", "poisson", "--strata", "site");
    String from = strata.output.toString();
    Run fused = Run.of(folder, "fuse", "--from", from, "--fuse", "x");
    assertColumn(
        where(Run.read(HOME.resolve("strata-expected.csv")), "case", "refit"),
        "estimate",
        fused.table("groups.csv"),
        "refitted_estimate",
        1e-5);
    fused.assertCoefficients(strata.coefficients(), 1e-9, 1e-9);
    assertEquals("2", where(fused.table("path.csv"), "selected", "1").get(0).get("groups_x"));
    assertEquals(3, fused.table("merges.csv").size());
    assertEquals(fused.out, Run.plain("report", "--from", fused.output.toString()).out);

    Files.delete(rows);
    Run.of(folder, "fuse", "--from", from, "--fuse", "x").assertRefused(1, "--refine 0");
    assertColumn(
        fused.table("fused.csv"),
        "group",
        Run.of(folder, "fuse", "--from", from, "--fuse", "x", "--refine", "0").table("fused.csv"),
        "group",
        0);
  }

  private Run site(String site, String formula) throws IOException {
    List<String> lines = Files.readAllLines(ROWS);
    Path rows =
        Run.write(
            folder,
            lines.stream()
                .filter(line -> line.startsWith("site,") || line.startsWith(site + ","))
                .collect(Collectors.toList()));
    return Run.into(
        folder.newFolder().toPath().resolve(site),
        "fit",
        "--input",
        rows.toString(),
        "--formula",
        formula);
  }

  private Run combine(List<Run> sites, String... more) throws IOException {
    return Run.of(
        folder,
        Stream.of(
                Stream.of("combine", "--from"),
                sites.stream().map(run -> run.output.toString()),
                Stream.of(more))
            .flatMap(words -> words)
            .toArray(String[]::new));
  }

  @Test
  public void sitesThatLackLevelsCombineIntoTheFitOfAllRows() throws IOException {
    List<Run> sites =
        List.of(
            site("b", "level ~ x + site"),
            site("a", "level ~ x + site"),
            site("c", "level ~ x + site"),
            site("d", "level ~ x + site"));
    Run total = combine(List.of(combine(sites.subList(0, 3)), sites.get(3)), "--fuse", "x");
    total.assertCoefficients(fit(ROWS, "level ~ x + site", "gaussian").coefficients(), 1e-9, 1e-9);
    assertEquals(
        List.of("a", "b", "c", "d"),
        total.table("strata.csv").stream()
            .map(row -> row.get("stratum"))
            .collect(Collectors.toList()));

    combine(List.of(total, sites.get(1))).assertRefused(1, "twice", sites.get(1).output.toString());
    combine(List.of(sites.get(0), site("a", "level ~ z"))).assertRefused(1, "formula", "level ~ z");
    combine(List.of(fit(ROWS, "count ~ x", "poisson"), fit(ROWS, "count ~ x", "gaussian")))
        .assertRefused(1, "family", "poisson");
  }

  @Test
  public void aSiteMaySpellOutADefault() throws IOException {
    Path copy = Run.write(folder, Files.readAllLines(ROWS).subList(0, 200));
    Run plain = fit(ROWS, "count ~ x", "tweedie");
    assertEquals(
        559,
        combine(List.of(plain, fit(copy, "count~x", "tweedie", "--variance-power", "1.50")))
            .model()
            .get("rows_used")
            .asInt());
    combine(List.of(plain, fit(copy, "count ~ x", "tweedie", "--variance-power", "1.6")))
        .assertRefused(1, "its --variance-power is 1.6, not 1.5");
  }

  @Test
  public void oddStrataAreNamedAndLeaveTheOthersAlone() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(ROWS));
    lines.addAll(
        List.of(
            "\"=one, row\",1,0,2,1",
            "none,1,0,0,1",
            "none,2,1,0,2",
            "none,0,3,0,0",
            "flat,1,0,1,1",
            "flat,1,2,3,2",
            "flat,1,1,2,0",
            "flat,1,3,4,0"));
    Run run =
        fit(
            Run.write(folder, lines),
            "level ~ x + z",
            "gaussian",
            "--strata",
            "site",
            "--fuse",
            "all",
            "--honest");
    List<CSVRecord> slopes = where(run.table("strata.csv"), "term", "x");
    assertEquals("'=one, row", slopes.get(0).get("stratum"));
    assertColumn(
        where(Run.read(HOME.resolve("strata-expected.csv")), "case", "gaussian"),
        "std_error",
        slopes.subList(1, 5),
        "std_error",
        1e-6);
    assertEquals("unidentified", where(slopes, "stratum", "flat").get(0).get("note"));
    assertTrue(run.err, run.err.contains("reveal a person: =one, row, flat, none"));

    Run counts =
        fit(
            Run.write(folder, lines),
            "count ~ x + z",
            "poisson",
            "--strata",
            "site",
            "--fuse",
            "intercept,x",
            "--refine",
            "0");
    assertEquals(
        "separated", where(counts.table("strata.csv"), "stratum", "none").get(0).get("note"));
  }

  @Test
  public void optionsWithoutAnEffectAreRefused() throws IOException {
    fit(ROWS, "level ~ x", "gaussian", "--fuse", "x").assertRefused(2, "--strata");
    fit(ROWS, "level ~ x", "gaussian", "--strata", "site", "--honest").assertRefused(2, "--fuse");
    fit(ROWS, "level ~ x", "gaussian", "--strata", "site", "--fuse", "z")
        .assertRefused(2, "'z'", "intercept, x");
  }
}
