package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** {@code fit --onto}, on parts of the example trial, against one fit of all their rows. */
public class RunningTotalTest {
  private static final Path TRIAL = Path.of("../examples/trial.csv");
  private static final String LOGISTIC =
      "--family binomial --formula 'recovered ~ age + sex + treatment'";

  /**
   * Commit 9f11b8a's {@code combine} of two logistic fits, of the trial's rows 1–600 and 601–1200.
   */
  private static final String RELEASED_TOTAL = "src/test/resources/format-1-total";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path rows(int from, int to, UnaryOperator<String> change) throws IOException {
    List<String> all = Files.readAllLines(TRIAL);
    List<String> lines = new ArrayList<>(List.of(all.get(0)));
    all.subList(from + 1, to + 1).stream().map(change).forEach(lines::add);
    return Run.write(folder, lines);
  }

  private Path rows(int from, int to) throws IOException {
    return rows(from, to, line -> line);
  }

  private Run fit(String name, Path input, String options) throws IOException {
    return Run.into(
        folder.newFolder().toPath().resolve(name),
        Run.words("fit --input " + input + " " + options));
  }

  private Run onto(Run earlier, String name, Path input, String options) throws IOException {
    assertEquals(earlier.err, 0, earlier.status);
    return fit(name, input, "--onto " + earlier.output + " " + options);
  }

  private Run fitOfAll(String options, Path... inputs) throws IOException {
    String more =
        Stream.of(inputs).skip(1).map(path -> " --input " + path).collect(Collectors.joining());
    return fit("all", inputs[0], options + more);
  }

  private static List<String> strata(Run run) throws IOException {
    return run.table("strata.csv").stream()
        .map(row -> row.get("stratum"))
        .distinct()
        .collect(Collectors.toList());
  }

  @Test
  public void aTotalNeedsNoFormulaSaysWhatItIsAndCanBeFused() throws IOException {
    Run monday = fit("monday", rows(0, 700), LOGISTIC);
    Run tuesday = onto(monday, "tuesday", rows(700, 1400), "");
    Run total = onto(tuesday, "wednesday", rows(1400, 2000), LOGISTIC + " --fuse all");
    total.assertCoefficients(fit("all", TRIAL, LOGISTIC).coefficients(), 0.1, 0.02);
    assertEquals(List.of("monday", "tuesday", "wednesday"), strata(total));
    assertEquals(2000, total.model().get("rows_used").asInt());
    assertFalse(total.model().get("converged").asBoolean());
    assertTrue(total.out, total.out.contains("renewable estimates"));
    assertEquals("", total.err);

    Run fused = Run.of(folder, "fuse", "--from", total.output.toString());
    assertEquals(total.table("groups.csv").size(), fused.table("groups.csv").size());
    fused.assertCoefficients(total.coefficients(), 1e-9, 1e-9);
    assertTrue(fused.out, fused.out.contains("renewable estimates"));
    assertEquals("", fused.err);
  }

  @Test
  public void aTotalOfTheFirstReleaseIsCarriedOn() throws IOException {
    Run total = fit("2026-01-03", rows(1200, 2000), "--onto " + RELEASED_TOTAL);
    total.assertCoefficients(fit("all", TRIAL, LOGISTIC).coefficients(), 0.15, 0.02);
    assertEquals(List.of("2026-01-01", "2026-01-02", "2026-01-03"), strata(total));
  }

  @Test
  public void rowsThatAreInTheTotalAndOtherModelsAreRefused() throws IOException {
    Path first = rows(0, 300);
    Path second = rows(300, 600);
    Run total = onto(fit("monday", first, "--onto none " + LOGISTIC), "tuesday", second, "");
    onto(total, "again", first, "").assertRefused(1, "already in", "monday");
    onto(total, "tuesday", rows(300, 600), "").assertRefused(1, "already in", "tuesday");
    assertTrue(onto(total, "copy", rows(300, 600), "").err.contains("count twice"));

    Path third = rows(600, 900);
    onto(total, "other", third, "--link probit").assertRefused(1, "--link is probit, not logit");
    onto(total, "other", third, "--family binomial --formula 'recovered ~ age'")
        .assertRefused(1, "formula is recovered ~ age, not");
    fit("other", third, "--onto none").assertRefused(2, "--formula");
    fit("other", third, "--onto absent").assertRefused(1, "give --onto");
    fit("other", third, "--onto none --family binomial --formula 'recovered ~ age + (1 | site)'")
        .assertRefused(2, "random terms");
  }

  @Test
  public void subsetsOfOneFileAreToldApart() throws IOException {
    Run young = fit("young", TRIAL, LOGISTIC + " --subset 'age < 60'");
    Run total = onto(young, "old", TRIAL, "--subset 'age >= 60'");
    assertEquals(2000, total.model().get("rows_used").asInt());
    onto(total, "again", TRIAL, "").assertRefused(1, "already in", "old");
  }

  @Test
  public void gaussianTotalsAreExactWithTheFirstFitsKnots() throws IOException {
    Run first = fit("first", rows(0, 500), "--formula 'pressure ~ ns(age, 3) + sex + (1 | site)'");
    Run total = onto(first, "second", rows(500, 2000), "");
    assertEquals(first.model().get("bases"), total.model().get("bases"));
    assertTrue(total.model().get("converged").asBoolean());

    String mixed = "--formula 'pressure ~ age + sex + (1 | site)'";
    onto(fit("first", rows(0, 500), mixed), "second", rows(500, 2000), "")
        .assertCoefficients(fit("all", TRIAL, mixed).coefficients(), 1e-5, 1e-5);
  }

  @Test
  public void aDayKeepsTheTotalsColumnTypesAndResponseLabels() throws IOException {
    UnaryOperator<String> worded =
        line ->
            line.replaceFirst("(control|drug),0,", "$1,no,")
                .replaceFirst("(control|drug),1,", "$1,yes,");
    // On the second day every site is a number, and every response the second label.
    Path first = rows(0, 1500, line -> worded.apply(line).replaceFirst("^A", "7"));
    Path second =
        rows(
            1500,
            1504,
            line -> worded.apply(line).replaceFirst("^.", "7").replace(",no,", ",yes,"));
    String model = "--family binomial --formula 'recovered ~ age + site'";
    onto(fit("first", first, model), "second", second, "")
        .assertCoefficients(fitOfAll(model, first, second).coefficients(), 0.1, 0.02);
  }

  @Test
  public void firstDaysWithASingleLabelCountOnceTheOtherComes() throws IOException {
    String model = "--family binomial --formula 'recovered ~ age + sex'";
    for (List<String> labels : List.of(List.of("no", "yes"), List.of("1", "2"))) {
      for (String lone : labels) {
        Path first = rows(0, 4, line -> line.replaceFirst("(control|drug),.,", "$1," + lone + ","));
        Path second =
            rows(4, 8, line -> line.replaceFirst("(control|drug),.,", "$1," + lone + ","));
        Path third =
            rows(
                8,
                400,
                line ->
                    line.replaceFirst("(control|drug),1,", "$1," + labels.get(1) + ",")
                        .replaceFirst("(control|drug),0,", "$1," + labels.get(0) + ","));
        Run total =
            onto(onto(fit("first", first, model), "second", second, ""), "third", third, "");
        total.assertCoefficients(fitOfAll(model, first, second, third).coefficients(), 0.1, 0.02);
        assertEquals(List.of("first", "second", "third"), strata(total));
      }
    }
  }

  @Test
  public void strataMergeByLabel() throws IOException {
    String model = LOGISTIC + " --strata site";
    Run total = onto(fit("first", rows(0, 1000), model), "second", rows(1000, 2000), "");
    Run all = fit("all", TRIAL, model);
    assertEquals(strata(all), strata(total));
    for (int row = 0; row < all.table("adjusted.csv").size(); row++) {
      assertEquals(
          Run.number(all.table("adjusted.csv").get(row), "estimate"),
          Run.number(total.table("adjusted.csv").get(row), "estimate"),
          0.2 * Run.number(all.table("adjusted.csv").get(row), "std_error"));
    }
  }
}
