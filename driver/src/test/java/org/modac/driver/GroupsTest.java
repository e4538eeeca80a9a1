package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The default choice of groups, and what a run says of it, through the command line. */
public class GroupsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final int SCREEN_LINES = 45;
  private static final int SCREEN_WIDTH = 100;

  /** The standard deviation of the slopes that vary continuously. */
  private static final double TAU = 0.5;

  /** Equivalent inputs differ by rounding, and by where an iteration stopped. */
  private static final double EQUIVALENT = 1e-3;

  /** The people of one site who share their covariates. */
  private static final class Cell {
    final int site;
    final int drug;
    final int dose;
    final int people;
    final int events;

    Cell(int site, int drug, int dose, int people, int events) {
      this.site = site;
      this.drug = drug;
      this.dose = dose;
      this.people = people;
      this.events = events;
    }

    String plain() {
      return "s" + site + "," + drug + "," + dose;
    }
  }

  /** Ten unequal sites, small enough to leave memberships in doubt; the drug works at half. */
  private static List<Cell> trial(long seed) {
    Random random = new Random(seed);
    List<Cell> cells = new ArrayList<>();
    for (int site = 0; site < 10; site++) {
      int people = 4 + random.nextInt(40);
      for (int c = 0; c < 6; c++) {
        int drug = c % 2;
        int dose = c / 2;
        double predictor = -1 + (0.3 * dose) + (1.8 * drug * (site % 2));
        long events =
            random.doubles(people).filter(u -> u < 1 / (1 + Math.exp(-predictor))).count();
        cells.add(new Cell(site, drug, dose, people, (int) events));
      }
    }
    return cells;
  }

  private static List<String> rows(List<Cell> cells, Function<Cell, String> covariates) {
    List<String> lines = new ArrayList<>(List.of("site,drug,dose,y"));
    for (Cell cell : cells) {
      IntStream.range(0, cell.people)
          .forEach(i -> lines.add(covariates.apply(cell) + (i < cell.events ? ",1" : ",0")));
    }
    return lines;
  }

  /** Gaussian rows in which the slope of x depends on the site, and that of z does not. */
  private static List<String> slopes(int sites, int size, IntToDoubleFunction slope) {
    Random random = new Random(14);
    List<String> lines = new ArrayList<>(List.of("site,urban,x,z,y"));
    for (int i = 0; i < sites * size; i++) {
      int site = i % sites;
      double x = random.nextGaussian();
      double z = random.nextGaussian();
      double y = (slope.applyAsDouble(site) * x) + z + random.nextGaussian();
      lines.add(site + "," + (site % 2) + "," + x + "," + z + "," + y);
    }
    return lines;
  }

  private static List<String> twoGroups() {
    return slopes(6, 80, site -> site < 3 ? 0 : 2);
  }

  private static List<String> continuum() {
    Random random = new Random(3);
    double[] effects =
        IntStream.range(0, 60).mapToDouble(k -> TAU * random.nextGaussian()).toArray();
    return slopes(effects.length, 60, site -> effects[site]);
  }

  private Run fit(List<String> lines, String family, String formula, String options)
      throws IOException {
    return Run.fit(
        folder, Run.write(folder, lines), family, formula, Run.words("--strata site " + options));
  }

  private Run fuse(Run from, String options) throws IOException {
    return Run.of(folder, Run.words("fuse --from '" + from.output + "' " + options));
  }

  private static CSVRecord row(Run run, String file, String term) throws IOException {
    return run.table(file).stream()
        .filter(row -> row.get("term").equals(term))
        .findFirst()
        .orElseThrow();
  }

  private static String criterion(Run run) throws IOException {
    return run.model().get("fusion").get("criterion").asText();
  }

  private static void assertHolds(String text, String... parts) {
    for (String part : parts) {
      assertTrue(part + " is not in\n" + text, text.contains(part));
    }
  }

  private static void assertOneScreen(Run run) {
    assertEquals(run.err, 0, run.status);
    assertTrue(run.out, run.out.lines().count() <= SCREEN_LINES);
    assertTrue(run.out, run.out.lines().allMatch(line -> line.length() <= SCREEN_WIDTH));
  }

  @Test
  public void eachTermGetsOneOfThreeVerdicts() throws IOException {
    Run groups = fit(twoGroups(), "gaussian", "y ~ x + z", "--fuse all");
    assertEquals("groups", row(groups, "variation.csv", "x").get("pattern"));
    assertEquals("same", row(groups, "variation.csv", "z").get("pattern"));
    assertHolds(
        groups.out, "x: 2 groups of strata", "z: the same in all 6 strata", "0, 1, 2", "3, 4, 5");
    assertFalse(groups.out, groups.out.matches("(?is).*(lambda|marginal).*"));

    Run spread = fit(continuum(), "gaussian", "y ~ x + z", "--fuse all");
    CSVRecord slope = row(spread, "variation.csv", "x");
    assertEquals("spread", slope.get("pattern"));
    assertTrue(Run.number(slope, "tau_low") < TAU && TAU < Run.number(slope, "tau_high"));
    assertHolds(spread.out, "x: varies continuously");
    assertOneScreen(spread);
  }

  @Test
  public void theFirstTableIsFreeOfSimpsonsParadox() throws IOException {
    List<String> counts =
        List.of(
            "site,drug,yes,no",
            "a,0,80,320",
            "a,1,9,51",
            "b,0,150,150",
            "b,1,110,150",
            "c,0,85,15",
            "c,1,610,150");
    Run run = fit(counts, "binomial", "cbind(yes, no) ~ drug", "--fuse intercept");
    // R 4.2: glm(cbind(yes, no) ~ site + drug, binomial), and the same without site.
    CSVRecord adjusted = row(run, "adjusted.csv", "drug");
    assertEquals(-0.319864362, Run.number(adjusted, "estimate"), 1e-3);
    assertEquals(0.137481000, Run.number(adjusted, "std_error"), 1e-3);
    assertEquals(1.16246376, Run.number(run.coefficient("drug"), "estimate"), 1e-5);
    assertTrue(
        run.out,
        run.out.matches(
            "(?s).*Allowing for the 3 strata.*\\R\\(Intercept\\) [^\\n]*mean\\Rdrug +-0\\.3.*"));
    assertHolds(run.out, "coefficients.csv");
    assertHolds(run.err, "pooled fit misleads", "drug (pooled");
  }

  @Test
  public void theRunSaysWhatTheFirstTableLacks() throws IOException {
    assertHolds(
        fit(twoGroups(), "gaussian", "y ~ x + urban", "--fuse intercept,x").out,
        "The strata determine urban");
    assertHolds(fit(twoGroups(), "gaussian", "y ~ x", "--fuse x").out, "share one intercept");
    assertHolds(
        fit(slopes(1, 50, site -> 1), "gaussian", "y ~ x", "--fuse x").out, "only one stratum");
  }

  @Test
  public void manyStrataAndGroupsFitOneScreen() throws IOException {
    Run strata = fit(continuum(), "gaussian", "y ~ x * z", "");
    assertOneScreen(strata);
    Run unfused = fuse(strata, "--fusion-lambda 0");
    assertOneScreen(unfused);
    assertHolds(unfused.out, "x: 60 groups of strata", "more groups; see groups.csv");
  }

  /**
   * Compares fused.csv. A term may have gained a level's name, and a dose may be in other units.
   */
  private static void assertSameAnswer(
      Run expected, Run actual, UnaryOperator<String> renamed, double doseUnit) throws IOException {
    Map<String, List<CSVRecord>> byStratum =
        actual.table("fused.csv").stream()
            .collect(Collectors.groupingBy(row -> row.get("stratum")));
    for (CSVRecord want : expected.table("fused.csv")) {
      CSVRecord got =
          byStratum.get(renamed.apply(want.get("stratum"))).stream()
              .filter(row -> row.get("term").startsWith(want.get("term")))
              .findFirst()
              .orElseThrow();
      String where = want + "\n" + got;
      assertEquals(where, want.get("group"), got.get("group"));
      assertEquals(
          where, Run.number(want, "probability"), Run.number(got, "probability"), EQUIVALENT);
      double unit = want.get("term").equals("dose") ? doseUnit : 1;
      for (String column :
          List.of("estimate", "shrunken_estimate", "shrunken_low", "shrunken_high")) {
        assertEquals(where, Run.number(want, column), unit * Run.number(got, column), EQUIVALENT);
      }
    }
  }

  private Run fitTrial(List<String> lines, String options) throws IOException {
    return fit(lines, "binomial", "y ~ drug + dose", "--fuse all " + options);
  }

  @Test
  public void theFormOfTheDataChangesNothing() throws IOException {
    UnaryOperator<String> same = UnaryOperator.identity();
    for (long seed = 1; seed <= 2; seed++) {
      List<Cell> cells = trial(seed);
      Run plain = fitTrial(rows(cells, Cell::plain), "");
      assertFalse(plain.out, row(plain, "variation.csv", "drug").get("pattern").equals("same"));

      List<String> counts = new ArrayList<>(List.of("site,drug,dose,yes,n"));
      cells.forEach(cell -> counts.add(cell.plain() + "," + cell.events + "," + cell.people));
      assertSameAnswer(
          plain,
          fit(counts, "binomial", "cbind(yes, n - yes) ~ drug + dose", "--fuse all"),
          same,
          1);

      List<String> labels =
          rows(cells, cell -> "s" + cell.site + (cell.drug == 1 ? ",yes," : ",no,") + cell.dose);
      assertSameAnswer(plain, fitTrial(labels, ""), same, 1);

      List<String> units =
          rows(cells, cell -> "s" + cell.site + "," + cell.drug + "," + (250 * cell.dose + 7000));
      assertSameAnswer(plain, fitTrial(units, ""), same, 250);

      List<String> renamed =
          rows(cells, cell -> "t" + (7 * cell.site + 3) % 10 + "," + cell.drug + "," + cell.dose);
      Collections.shuffle(renamed.subList(1, renamed.size()), new Random(seed));
      assertSameAnswer(
          plain,
          fitTrial(renamed, ""),
          label -> "t" + (7 * Integer.parseInt(label.substring(1)) + 3) % 10,
          1);

      assertSameAnswer(plain, fitTrial(rows(cells, Cell::plain), "--split-size 4k"), same, 1);
    }
  }

  @Test
  public void fuseAndCombineGiveTheAnswerOfFit() throws IOException {
    List<String> lines = slopes(4, 80, site -> site < 2 ? 0 : 2);
    Run direct = fit(lines, "gaussian", "y ~ x + z", "--fuse all");
    Run later = fuse(fit(lines, "gaussian", "y ~ x + z", ""), "");
    assertEquals("marginal", criterion(later));
    assertSameAnswer(direct, later, UnaryOperator.identity(), 1);

    StringBuilder combine = new StringBuilder("combine --from");
    for (int site = 0; site < 4; site++) {
      String prefix = site + ",";
      Path rows =
          Run.write(
              folder,
              Stream.concat(
                      Stream.of(lines.get(0)), lines.stream().filter(row -> row.startsWith(prefix)))
                  .collect(Collectors.toList()));
      Path output = folder.newFolder().toPath().resolve("site" + site);
      Run.into(output, "fit", "--input", rows.toString(), "--formula", "y ~ x + z");
      combine.append(" '").append(output).append("'");
    }
    Run fused = Run.of(folder, Run.words(combine + " --fuse all"));
    assertEquals("marginal", criterion(fused));
    assertSameAnswer(direct, fused, label -> "site" + label, 1);

    String sum = Run.of(folder, Run.words(combine.toString())).out;
    assertTrue(sum, sum.matches("(?s).*Combined fit.*Allowing for the 4 strata.*Tests that.*"));
  }

  @Test
  public void anOptionOfThePathKeepsItsSelection() throws IOException {
    Run strata = fit(twoGroups(), "gaussian", "y ~ x + z", "");
    for (String option :
        List.of(
            "--criterion ebic",
            "--ebic-gamma 1",
            "--fusion-lambda 0.01",
            "--fusion-penalty lasso",
            "--fusion-penalty mcp --concavity 3",
            "--sparsity 0.1",
            "--regroup",
            "--adaptive-power 1",
            "--range-power 1",
            "--stratum-weights equal")) {
      Run run = fuse(strata, option);
      assertEquals(option, "ebic", criterion(run));
      assertEquals(option, "", row(run, "fused.csv", "x").get("probability"));
      assertHolds(run.out, "at lambda");
    }
    for (String option : List.of("--no-center", "--honest")) {
      assertEquals(option, "marginal", criterion(fuse(strata, option)));
    }
  }

  @Test
  public void thePathIsContradictedAloud() throws IOException {
    Run strata = fit(twoGroups(), "gaussian", "y ~ x + z", "");
    assertHolds(
        fuse(strata, "--fuse x,z --fusion-lambda 0").err,
        "may be noise: z.",
        "another number of groups for these terms: x.");
    Run merged = fuse(strata, "--fuse x --fusion-lambda 1000");
    assertHolds(merged.err, "finds differences: x.");
    assertHolds(merged.out, "x: one value for all 6 strata, although the test of equality has p <");
    assertHolds(
        fit(continuum(), "gaussian", "y ~ x + z", "--fuse x --criterion ebic").err,
        "only bands: x.");
    assertEquals("", fuse(strata, "--fuse x --criterion ebic").err);
  }
}
