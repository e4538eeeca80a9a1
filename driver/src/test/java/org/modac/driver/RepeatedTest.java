package org.modac.driver;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * GEE against geepack and QIF against a direct minimisation; {@code repeated.R} made the values.
 */
public class RepeatedTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path HOME = Path.of("src/test/resources/org/modac/driver");
  private static final Path ROWS = HOME.resolve("repeated-rows.csv");

  private Run fit(Path rows, String family, String response, String... more) throws IOException {
    return Run.fit(
        folder,
        rows,
        family,
        response + " ~ x + arm",
        Stream.concat(Stream.of("--cluster", "id", "--time", "visit"), Stream.of(more))
            .toArray(String[]::new));
  }

  /** Checks the coefficients, and returns the reference's correlation or Q. */
  private static double check(String name, Run run) throws IOException {
    List<CSVRecord> expected =
        Run.read(HOME.resolve("repeated-expected.csv")).stream()
            .filter(row -> row.get("case").equals(name))
            .collect(Collectors.toList());
    run.assertCoefficients(expected, 1e-4, 1e-5);
    return Run.number(expected.get(0), "extra");
  }

  @Test
  public void geeEqualsGeepack() throws IOException {
    Run run = fit(ROWS, "poisson", "count", "--correlation", "exchangeable", "--split-size", "6k");
    assertEquals(check("exchangeable", run), run.model().get("correlation").asDouble(), 1e-5);
    assertEquals(
        Run.read(ROWS).stream().map(row -> row.get("id")).distinct().count(),
        run.model().get("subjects").asLong());
    run = fit(ROWS, "gaussian", "level", "--correlation", "ar1");
    assertEquals(check("ar1", run), run.model().get("correlation").asDouble(), 1e-5);
    run = fit(ROWS, "binomial", "event", "--correlation", "unstructured");
    assertEquals(
        check("unstructured", run), run.model().get("correlation").get(0).get(1).asDouble(), 1e-5);
  }

  @Test
  public void qifMinimisesQ() throws IOException {
    Run run = fit(ROWS, "binomial", "event", "--correlation", "exchangeable", "--equations", "qif");
    assertEquals(
        check("qif-exchangeable", run),
        Run.number(run.table("goodness.csv").get(0), "statistic"),
        1e-6);
    check("qif-ar1", fit(ROWS, "poisson", "count", "--correlation", "ar1", "--equations", "qif"));
  }

  @Test
  public void anAbsentRowAndAnIncompleteRowAreBothMissingVisits() throws IOException {
    List<String> lines = new ArrayList<>(List.of("id,visit,x,arm,y"));
    Random random = new Random(1);
    for (int row = 0; row < 360; row++) {
      int kind = row / 3 % 3;
      if (kind != 1 || row % 3 != 0) {
        lines.add(
            row / 3
                + ","
                + 6 * (row % 3)
                + ","
                + random.nextGaussian()
                + ","
                + (row / 9 % 2)
                + ","
                + (kind == 2 && row % 3 == 1 ? "NA" : "" + random.nextGaussian()));
      }
    }
    Run run = fit(Run.write(folder, lines), "gaussian", "y", "--strata-by-missingness");
    assertEquals(
        List.of("011", "101", "111"),
        run.table("strata.csv").stream()
            .map(row -> row.get("stratum"))
            .distinct()
            .collect(Collectors.toList()));
    assertEquals(6, run.model().get("mcar_test").get("df").asInt());
    Run fused = Run.of(folder, "fuse", "--from", run.output.toString(), "--fuse", "x");
    assertEquals("mcp", fused.model().get("fusion").get("penalty").asText());
    assertEquals(1, fused.table("groups.csv").size());
  }

  @Test
  public void identifiersNeedOnlyBeUniqueWithinAStratum() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(ROWS)) {
      lines.addAll(lines.isEmpty() ? List.of("site," + line) : List.of("n," + line, "s," + line));
    }
    Path twice = Run.write(folder, lines);
    fit(twice, "gaussian", "level").assertRefused(1, "Subject", "two rows at time", "--strata");
    assertEquals(
        2 * Run.read(ROWS).stream().map(row -> row.get("id")).distinct().count(),
        fit(twice, "gaussian", "level", "--strata", "site").model().get("subjects").asLong());
  }

  @Test
  public void choicesThatDoNotGoTogetherAreRefused() throws IOException {
    fit(ROWS, "gaussian", "level", "--equations", "qif", "--correlation", "unstructured")
        .assertRefused(2, "qif", "unstructured");
    fit(ROWS, "gaussian", "level", "--refine", "0").assertRefused(2, "--refine 0");
    Run.fit(folder, ROWS, "gaussian", "level ~ x", "--cluster", "id", "--correlation", "ar1")
        .assertRefused(2, "--time");
    Run.fit(folder, ROWS, "gaussian", "level ~ x", "--correlation", "ar1")
        .assertRefused(2, "--cluster");
  }
}
