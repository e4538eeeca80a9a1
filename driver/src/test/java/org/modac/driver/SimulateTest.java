package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class SimulateTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Run simulate(String options) throws IOException {
    return Run.of(folder, ("simulate --design " + options).split(" ", -1));
  }

  private List<String> rows(int tasks, int seed) throws IOException {
    Run run = simulate("modac --rows 4321 --columns 12 --tasks " + tasks + " --seed " + seed);
    assertEquals(run.err, 0, run.status);
    List<String> rows = new ArrayList<>();
    for (int task = 0; task < tasks; task++) {
      List<String> lines = Files.readAllLines(run.output.resolve("part-m-0000" + task + ".csv"));
      assertTrue(lines.get(0).startsWith("y,x1,"));
      rows.addAll(lines.subList(1, lines.size()));
    }
    return rows;
  }

  /** Runs the command that a simulation printed. */
  private static Run fitAsPrinted(Run simulated) {
    assertEquals(simulated.err, 0, simulated.status);
    String[] words = Run.words(simulated.out);
    return Run.into(
        Path.of(words[words.length - 1]), Arrays.copyOfRange(words, 1, words.length - 2));
  }

  @Test
  public void theRowsDependOnTheSeedAndNotOnTheTasks() throws IOException {
    List<String> rows = rows(1, 7);
    assertEquals(4321, new HashSet<>(rows).size());
    assertEquals(rows, rows(3, 7));
    assertTrue(Collections.disjoint(new HashSet<>(rows), rows(1, 8)));
  }

  @Test
  public void thePrintedCommandFindsTheTruth() throws IOException {
    Run run = simulate("modac --rows 20000 --columns 14 --family binomial --correlation 0.5");
    Run fit = fitAsPrinted(run);
    List<CSVRecord> truth = run.table("_truth.csv");
    assertEquals(10, truth.stream().filter(row -> Run.number(row, "value") == 0.3).count());
    assertEquals(truth.size(), fit.coefficients().size());
    for (CSVRecord want : truth) {
      CSVRecord got = fit.coefficient(want.get("term"));
      assertEquals(
          Run.number(want, "value"), Run.number(got, "estimate"), 4 * Run.number(got, "std_error"));
    }
  }

  @Test
  public void fusionFindsTheGroupsOfTheFirstExperiment() throws IOException {
    Run run = simulate("fusion1 --rows 5000");
    assertEquals(31, run.table("_truth.csv").size());
    assertEquals(
        1 + 2 + 3,
        fitAsPrinted(run).table("groups.csv").stream()
            .filter(row -> row.get("term").startsWith("x"))
            .count());
  }

  @Test
  public void repeatedMeasuresComeInWholeSubjectsAndFitNearTheTruth() throws IOException {
    for (String design : List.of("gee", "flapo1")) {
      // 3520 is the next multiple of both designs' 22 and 32 rows.
      Run run = simulate(design + " --rows 3500 --tasks 1");
      assertEquals(3520, run.table("part-m-00000.csv").size());
      Map<String, Double> found = new HashMap<>();
      fitAsPrinted(run)
          .table("fused.csv")
          .forEach(
              row -> found.put(row.get("term") + row.get("stratum"), Run.number(row, "estimate")));
      for (CSVRecord want : run.table("_truth.csv")) {
        if (!want.get("stratum").isEmpty()) {
          assertEquals(
              Run.number(want, "value"), found.get(want.get("term") + want.get("stratum")), 0.5);
        }
      }
    }
  }

  @Test
  public void refusesWhatADesignCannotBe() throws IOException {
    simulate("modac --rows 0").assertRefused(2, "--rows");
    simulate("modac --columns 0").assertRefused(2, "--columns");
    simulate("modac --correlation 1").assertRefused(2, "--correlation");
    simulate("modac --strata 4").assertRefused(2, "--strata");
    simulate("modac --tasks 0").assertRefused(2, "--tasks");
    simulate("fusion2 --rows 50").assertRefused(2, "more strata than rows");
    simulate("gee --family poisson").assertRefused(2, "gaussian");
    simulate("gee --groups 4").assertRefused(2, "--groups");
    simulate("flapo2 --columns 3").assertRefused(2, "--columns");
    simulate("other").assertRefused(2, "--design");
  }
}
