package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class DegenerateFitTest {
  private static final Path ROWS = AgreementWithGlmTest.ROWS;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void separatedLevelIsNamedAndTheRestIsTheFitWithoutItsRows() throws IOException {
    Run run = Run.fit(folder, ROWS, "binomial", "never_in_c ~ x + g");
    assertEquals("separated", run.coefficient("gc").get("note"));
    assertTrue(run.err, run.err.contains("Separated: gc."));
    List<String> others =
        Files.readAllLines(ROWS).stream()
            .filter(line -> !line.contains(",c,"))
            .collect(Collectors.toList());
    Run without = Run.fit(folder, Run.write(folder, others), "binomial", "never_in_c ~ x + g");
    run.assertCoefficients(without.coefficients(), 1e-6, 1e-6);
  }

  @Test
  public void separationIsFoundWhenTheOtherRowsLieAtTheMean() throws IOException {
    Path input = Run.write(folder, List.of("y,x", "0,-1", "0,-1", "0,0", "1,0", "1,1", "1,1"));
    Run run = Run.fit(folder, input, "binomial", "y ~ x");
    assertEquals("separated", run.coefficient("x").get("note"));
    assertEquals(Math.sqrt(2), Run.number(run.coefficient("(Intercept)"), "std_error"), 1e-6);
  }

  @Test
  public void extremeValueIsNotTakenForSeparation() throws IOException {
    List<String> lines = new ArrayList<>(List.of("y,x", "1,999999999"));
    Run.read(ROWS).forEach(row -> lines.add(row.get("event") + "," + row.get("x")));
    Run extreme = Run.fit(folder, Run.write(folder, lines), "binomial", "y ~ x");
    Run without = Run.fit(folder, ROWS, "binomial", "event ~ x");
    for (String column : List.of("estimate", "std_error")) {
      assertEquals(
          Double.parseDouble(without.coefficient("x").get(column)),
          Double.parseDouble(extreme.coefficient("x").get(column)),
          1e-7);
    }
  }

  @Test
  public void responseWithoutEventsLeavesNoEstimate() throws IOException {
    Run run =
        Run.fit(
            folder,
            Run.write(folder, List.of("y,x", "0,1", "0,2", "0,4", "0,7")),
            "poisson",
            "y ~ x");
    assertEquals("no_estimate", run.coefficient("(Intercept)").get("note"));
    assertTrue(run.err, run.err.contains("there is no event"));
  }

  @Test
  public void durationIsAliasedWithItsTimestamps() throws IOException {
    Run run = Run.fit(folder, ROWS, "gaussian", "y ~ start + I(start + 1000 * count) + count");
    assertEquals("aliased", run.coefficient("count").get("note"));
  }

  @Test
  public void powerIsLostToRoundingOnlyInOnePassAndComesWithItsCure() throws IOException {
    String cubic = "y ~ I(x + 2000) + I((x + 2000)^2) + I((x + 2000)^3)";
    assertEquals("", Run.fit(folder, ROWS, "gaussian", cubic).coefficients().get(3).get("note"));
    Run run = Run.fit(folder, ROWS, "gaussian", cubic, "--refine", "0");
    assertEquals("aliased", run.coefficients().get(3).get("note"));
    assertTrue(run.err, run.err.contains("centre"));
  }

  @Test
  public void onePassOverCrowdedBlocksWarnsOfItsBias() throws IOException {
    Random random = new Random(3);
    List<String> lines = new ArrayList<>(List.of("y,a,b,c"));
    for (int i = 0; i < 4000; i++) {
      lines.add(
          i % 2
              + ","
              + random.nextGaussian()
              + ","
              + random.nextGaussian()
              + ","
              + random.nextGaussian());
    }
    for (int rows : new int[] {20, 1000}) {
      Run run =
          Run.fit(
              folder,
              Run.write(folder, lines),
              "binomial",
              "y ~ .",
              "--method",
              "meta",
              "--refine",
              "0",
              "--block-rows",
              "" + rows);
      assertEquals(run.err, rows == 20, run.err.contains("biased"));
    }
  }
}
