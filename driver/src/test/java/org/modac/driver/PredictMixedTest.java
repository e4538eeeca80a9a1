package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Predictions from mixed models. The values from lme4 come from predict-mixed.R. */
public class PredictMixedTest {
  private static final Path DATA = Path.of("src/test/resources/org/modac/driver");
  private static final Path ROWS = DATA.resolve("predict-mixed-rows.csv");
  private static final Path EXPECTED = DATA.resolve("predict-mixed-expected.csv");
  private static final String SLOPE = "y ~ x + arm + (1 + x | site)";
  private static final String INDEPENDENT = "y ~ x + (w || site)";

  /** In standard errors. */
  private static final double TOLERANCE = 1e-4;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Run fit(String family, String formula) throws IOException {
    Run run = Run.fit(folder, ROWS, family, formula, "--split-size", "4k", "--refine", "exact");
    assertEquals(run.err, 0, run.status);
    return run;
  }

  private Run predict(Run fit, Path input, String... options) throws IOException {
    List<String> args =
        new ArrayList<>(
            List.of("predict", "--from", fit.output.toString(), "--input", input.toString()));
    args.addAll(List.of(options));
    return Run.of(folder, args.toArray(new String[0]));
  }

  private Path write(String... lines) throws IOException {
    return Run.write(folder, List.of(lines));
  }

  private static List<CSVRecord> rows(Run run) throws IOException {
    return run.table("part-00000.csv");
  }

  private static List<String> notes(Run run) throws IOException {
    return rows(run).stream()
        .map(row -> row.get("note").replaceFirst(":.*", ""))
        .collect(Collectors.toList());
  }

  private static void assertRow(CSVRecord want, String model, CSVRecord got) {
    double error = Run.number(want, model + "_error");
    String place = model + " " + want;
    assertEquals(place, Run.number(want, model), Run.number(got, "link"), TOLERANCE * error);
    assertEquals(place, error, Run.number(got, "std_error"), TOLERANCE * error);
    assertEquals(
        place,
        Run.number(want, model + "_mean"),
        Run.number(got, "mean"),
        TOLERANCE * Run.number(got, "mean_std_error"));
  }

  private static void assertAsLme4(String model, Run run) throws IOException {
    List<CSVRecord> expected = Run.read(EXPECTED);
    List<CSVRecord> got = rows(run);
    assertEquals(expected.size(), got.size());
    for (int i = 0; i < expected.size(); i++) {
      assertRow(expected.get(i), model, got.get(i));
    }
  }

  @Test
  public void knownNewAndMissingGroupsArePredictedAsByLmerAndTold() throws IOException {
    Run run = predict(fit("gaussian", SLOPE), EXPECTED);
    assertAsLme4("slope", run);
    assertEquals(
        List.of("", "", "", "", "", "unseen group", "unseen group", "missing group"), notes(run));
    assertTrue(run.out, run.out.contains("8 of 8 rows from the mixed model"));
    assertTrue(run.err, run.err.contains("3 (unseen group 2, missing group 1)"));
  }

  @Test
  public void aSlopeThatIsOnlyRandomCountsButNotUnderPooled() throws IOException {
    Run fit = fit("gaussian", INDEPENDENT);
    assertAsLme4("independent", predict(fit, EXPECTED));
    assertEquals(List.of("missing value"), notes(predict(fit, write("site,x,w", "1,5,"))));
    Run fixed = predict(fit, EXPECTED, "--pooled");
    assertAsLme4("fixed", fixed);
    assertTrue(fixed.out, fixed.out.contains("fixed effects alone"));
    assertEquals(List.of(""), notes(predict(fit, write("x", "5"), "--pooled")));
  }

  @Test
  public void aFactorThatIsOnlyRandomKnowsItsLevels() throws IOException {
    Run fit = fit("gaussian", "y ~ x + (arm | site)");
    assertAsLme4("factor", predict(fit, EXPECTED));
    assertEquals(List.of("unseen level"), notes(predict(fit, write("site,x,arm", "1,5,c"))));
  }

  @Test
  public void anAliasedColumnChangesNothing() throws IOException {
    Run fit = fit("gaussian", "y ~ x + I(2 * x + 1) + arm + (1 + x | site)");
    assertAsLme4("slope", predict(fit, EXPECTED));
  }

  @Test
  public void aCovariateFarFromZeroChangesNothing() throws IOException {
    Run fit = fit("gaussian", "y ~ I(x + 2000) + arm + (1 + I(x + 2000) | site)");
    assertAsLme4("slope", predict(fit, EXPECTED));
  }

  @Test
  public void otherFamiliesArePredictedAsByGlmer() throws IOException {
    Run logistic = fit("binomial", "event ~ x + arm + (1 | site)");
    assertAsLme4("logistic", predict(logistic, EXPECTED));
    Run poisson = fit("poisson", "count ~ x + offset(log(time)) + (1 | site)");
    assertAsLme4("poisson", predict(poisson, EXPECTED));
  }

  @Test
  public void theColumnOfGroupsMayBeAbsentOrHaveAnotherName() throws IOException {
    Run fit = fit("gaussian", SLOPE);
    List<CSVRecord> expected = Run.read(EXPECTED);
    Path renamed = write("clinic,x,arm", "2.0,3,b", "2,5,b");
    Run absent = predict(fit, renamed);
    assertEquals(List.of("missing group", "missing group"), notes(absent));
    assertTrue(absent.err, absent.err.contains("no column site"));
    assertRow(expected.get(5), "slope", rows(absent).get(1));
    Run named = predict(fit, renamed, "--strata", "clinic");
    assertRow(expected.get(1), "slope", rows(named).get(0));
    predict(fit, renamed, "--strata", "ward").assertRefused(1, "ward");
  }
}
