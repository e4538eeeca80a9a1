package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class InvarianceTest {
  private static final Path ROWS = AgreementWithGlmTest.ROWS;
  private static final String DISAGREE = "blocks disagree";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void rowOrderAndSplitsDoNotChangeTheFit() throws IOException {
    Run whole = Run.fit(folder, ROWS, "binomial", "event ~ x + g");
    Run cut =
        Run.fit(
            folder,
            sortedBy("event"),
            "binomial",
            "event ~ x + g",
            "--split-size",
            "6k",
            "--block-rows",
            "9");
    assertTrue(cut.model().get("blocks").asInt() > 30);
    assertEquals(300, cut.model().get("rows_used").asInt());
    cut.assertCoefficients(whole.coefficients(), 1e-6, 1e-6);
  }

  /** A penalty for each split would pull the level without events far towards zero. */
  @Test
  public void firthsCorrectionCountsOnceHoweverManyTheSplits() throws IOException {
    Random random = new Random(2);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < 600; row++) {
      double x = random.nextGaussian();
      int level = row % 40 == 0 ? 3 : row % 3;
      boolean event = level < 3 && random.nextDouble() < 1 / (1 + Math.exp(1 - x));
      lines.add((float) x + ",g" + level + (event ? ",1" : ",0"));
    }
    Collections.sort(lines);
    lines.add(0, "x,g,event");
    Path input = Run.write(folder, lines);
    for (String family : List.of("binomial", "poisson")) {
      Run whole = Run.fit(folder, input, family, "event ~ x + g", "--firth");
      Run cut = Run.fit(folder, input, family, "event ~ x + g", "--firth", "--split-size", "1k");
      assertEquals(1, whole.model().get("blocks").asInt());
      assertTrue(cut.model().get("blocks").asInt() >= 9);
      cut.assertCoefficients(whole.coefficients(), 1e-6, 1e-6);
    }
  }

  @Test
  public void unitsAndOriginsDoNotChangeTheOnePassEstimate() throws IOException {
    String[] options = {"--refine", "0", "--block-rows", "100"};
    CSVRecord plain =
        Run.fit(folder, ROWS, "binomial", "event ~ x + g", options).coefficients().get(1);
    CSVRecord moved =
        Run.fit(folder, ROWS, "binomial", "event ~ I(1e6 * x + 1e12) + g", options)
            .coefficients()
            .get(1);
    assertEquals(Run.number(plain, "estimate"), 1e6 * Run.number(moved, "estimate"), 1e-6);
    assertEquals(Run.number(plain, "statistic"), Run.number(moved, "statistic"), 1e-6);
  }

  @Test
  public void onePassWarnsOfSortedRowsOnly() throws IOException {
    String[] options = {"--refine", "0", "--block-rows", "100"};
    Run sorted = Run.fit(folder, sortedBy("event"), "binomial", "event ~ x", options);
    assertTrue(sorted.err, sorted.err.contains(DISAGREE));
    Run shuffled = Run.fit(folder, ROWS, "binomial", "event ~ x", options);
    assertEquals(1, shuffled.model().get("passes").asInt());
    assertFalse(shuffled.err, shuffled.err.contains(DISAGREE));
  }

  @Test
  public void autoKeepsItsPromiseWhereItStopsEarly() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < 50_000; row++) {
      double skewed = Math.exp(1.5 * random.nextGaussian());
      int level = row < 30 ? 50 : random.nextInt(50);
      boolean event = random.nextDouble() < 1 / (1 + Math.exp(0.1 * skewed - 0.01 * level));
      lines.add((event ? "1," : "0,") + (float) skewed + ",g" + level);
    }
    Collections.sort(lines);
    lines.add(0, "event,x,g");
    Path input = Run.write(folder, lines);
    Run exact = Run.fit(folder, input, "binomial", "event ~ x + g", "--refine", "exact");
    Run auto = Run.fit(folder, input, "binomial", "event ~ x + g", "--block-rows", "5000");
    auto.assertCoefficients(exact.coefficients(), 0.1, 0.02);
    assertTrue(auto.model().get("converged").asBoolean());
  }

  private Path sortedBy(String column) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(ROWS));
    int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
    lines.subList(1, lines.size()).sort(Comparator.comparing(line -> line.split(",", -1)[index]));
    return Run.write(folder, lines);
  }
}
