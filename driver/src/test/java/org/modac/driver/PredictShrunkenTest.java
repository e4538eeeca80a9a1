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
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Predictions from fits by marginal likelihood. The values from R come from shrunken.R. */
public class PredictShrunkenTest {
  private static final Path DATA = Path.of("src/test/resources/org/modac/driver");
  private static final Path ROWS = DATA.resolve("shrunken-rows.csv");
  private static final Path EXPECTED = DATA.resolve("shrunken-expected.csv");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Run fit(Path input, String family, String formula, String options) throws IOException {
    Run run = Run.fit(folder, input, family, formula, Run.words(options));
    assertEquals(run.err, 0, run.status);
    return run;
  }

  private Run predict(Run fit, Path input) throws IOException {
    return Run.of(folder, "predict", "--from", fit.output.toString(), "--input", input.toString());
  }

  private static List<CSVRecord> rows(Run run) throws IOException {
    assertEquals(run.err, 0, run.status);
    return run.table("part-00000.csv");
  }

  private List<CSVRecord> predicted(Run fit, String... lines) throws IOException {
    return rows(predict(fit, Run.write(folder, List.of(lines))));
  }

  private static List<String> column(List<CSVRecord> rows, String name) {
    return rows.stream().map(row -> row.get(name)).collect(Collectors.toList());
  }

  private static double stored(Run fit, String term, String stratum, String name)
      throws IOException {
    return Run.number(
        fit.table("fused.csv").stream()
            .filter(row -> row.get("term").equals(term) && row.get("stratum").equals(stratum))
            .findFirst()
            .orElseThrow(),
        name);
  }

  @Test
  public void aSpreadPredictsAsLme4DoesForKnownAndNewStrata() throws IOException {
    Run fit = fit(ROWS, "gaussian", "y ~ x + treated", "--strata site --fuse intercept,treated");
    assertEquals(List.of("spread", "spread"), column(fit.table("variation.csv"), "pattern"));
    Run run = predict(fit, EXPECTED);
    List<CSVRecord> expected = Run.read(EXPECTED);
    for (int i = 0; i < expected.size(); i++) {
      CSVRecord want = expected.get(i);
      CSVRecord got = rows(run).get(i);
      // The residual variance is estimated within strata here, and jointly with τ by lme4.
      double error = Run.number(want, "mixed_error");
      assertEquals(Run.number(want, "mixed"), Run.number(got, "link"), 1e-3 * error);
      assertEquals(error, Run.number(got, "std_error"), 1e-3 * error);
      assertEquals(want.get("site").equals("new"), got.get("note").startsWith("unseen stratum"));
    }
    assertTrue(run.out, run.out.contains("7 of 7 rows"));
    assertTrue(run.err, run.err.contains("means over strata: 2"));
    Files.delete(fit.output.resolve("variation.csv"));
    predict(fit, EXPECTED).assertRefused(1, "variation.csv", "--pooled");
  }

  @Test
  public void termsThatAreTheSameEverywherePredictAsGlmDoes() throws IOException {
    Run fit = fit(ROWS, "binomial", "event ~ x + treated", "--strata half --fuse all");
    assertEquals(List.of("same", "same", "same"), column(fit.table("variation.csv"), "pattern"));
    List<CSVRecord> got = rows(predict(fit, EXPECTED));
    List<CSVRecord> expected = Run.read(EXPECTED);
    for (int i = 0; i < expected.size(); i++) {
      assertEquals(Run.number(expected.get(i), "pooled"), Run.number(got.get(i), "link"), 1e-6);
      // Doubt about the verdict adds a little to glm's errors.
      double ratio =
          Run.number(got.get(i), "std_error") / Run.number(expected.get(i), "pooled_error");
      assertTrue("ratio " + ratio, ratio > 1 && ratio < 1.05);
    }
  }

  @Test
  public void plainGroupsAmongTenThousandStrataHaveTheErrorOfACellMean() throws IOException {
    int strata = 10_000;
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("site,treated,y"));
    for (int i = 0; i < 6 * strata; i++) {
      int site = i / 6;
      lines.add("s" + site + "," + i % 2 + "," + (10 * (site % 2) + i % 2 + random.nextGaussian()));
    }
    Run fit =
        fit(Run.write(folder, lines), "gaussian", "y ~ treated", "--strata site --fuse intercept");
    assertEquals(List.of("groups"), column(fit.table("variation.csv"), "pattern"));
    // In a balanced additive 2 × 2 design, each fitted cell has the variance 3σ²/N.
    double error = Math.sqrt(3.0 / (6 * strata));
    List<CSVRecord> got = predicted(fit, "site,treated", "s1,0", "s1,1", "s0,0", "s0,1");
    // Less likely partitions keep some weight for s0, which adds the same variance in both arms.
    double doubtful = stored(fit, "(Intercept)", "s0", "shrunken_std_error");
    for (int arm = 0; arm < 2; arm++) {
      assertEquals(10 + arm, Run.number(got.get(arm), "link"), 4 * error);
      assertEquals(error, Run.number(got.get(arm), "std_error"), 0.02 * error);
      assertEquals(doubtful, Run.number(got.get(2 + arm), "std_error"), 1e-6 * error);
    }
  }

  @Test
  public void coxUsesTheShrunkenEstimatesUnderEitherBaseline() throws IOException {
    Path input = DATA.resolve("survival-rows.csv");
    for (String options : List.of("", " --baseline common")) {
      Run fit =
          fit(
              input,
              "cox",
              "Surv(time, status) ~ x + I(1 * (year > 1997))",
              "--strata site --fuse x" + options);
      List<CSVRecord> got =
          predicted(fit, "site,x,year", "east,1,1990", "east,2,1990", "new,1,1990", "new,2,1990");
      assertEquals(
          stored(fit, "x", "east", "shrunken_estimate"),
          Run.number(got.get(1), "link") - Run.number(got.get(0), "link"),
          1e-10);
      assertEquals(
          Run.number(fit.table("variation.csv").get(0), "mean"),
          Run.number(got.get(3), "link") - Run.number(got.get(2), "link"),
          1e-10);
      assertEquals(options.isEmpty(), Run.number(got.get(0), "std_error") > 0);
    }
  }

  @Test
  public void anOrdinalLinkOfOneUnitHasTheSlopeAndItsError() throws IOException {
    Run fit =
        fit(
            DATA.resolve("families-rows.csv"),
            "ordinal",
            "grade ~ x",
            "--levels grade=low,mid,high --strata g --fuse intercept,x");
    CSVRecord got = predicted(fit, "g,x", "b,1").get(0);
    double error = stored(fit, "x", "b", "shrunken_std_error");
    assertEquals(stored(fit, "x", "b", "shrunken_estimate"), Run.number(got, "link"), 1e-10);
    assertEquals(error, Run.number(got, "std_error"), 0.05 * error);
    assertTrue(Run.number(got, "mean_std_error") > 0);
  }

  @Test
  public void aGeeSlopeKeepsItsError() throws IOException {
    Run fit =
        fit(
            DATA.resolve("repeated-rows.csv"),
            "poisson",
            "count ~ x",
            "--cluster id --correlation exchangeable --strata arm --fuse all");
    double centre = fit.model().get("centers").get("x").asDouble();
    CSVRecord got = predicted(fit, "arm,x", "b," + (centre + 100)).get(0);
    double error = stored(fit, "x", "b", "shrunken_std_error");
    assertEquals(error, Run.number(got, "std_error") / 100, 0.05 * error);
  }

  @Test
  public void aliasedAndSeparatedTermsAreNotedOnlyWhereTheyMatter() throws IOException {
    Path input = DATA.resolve("rows.csv");
    Run aliased = fit(input, "gaussian", "y ~ g + is_b + x", "--strata h --fuse all");
    List<CSVRecord> got = predicted(aliased, "h,g,is_b,x", "u,b,1,1", "u,b,0,1");
    assertTrue(Run.number(got.get(0), "std_error") > 0);
    assertTrue(got.get(1).get("note").startsWith("undetermined"));
    for (String terms : List.of("all", "x")) {
      Run separated = fit(input, "binomial", "never_in_c ~ g + x", "--strata h --fuse " + terms);
      got = predicted(separated, "h,g,x", "u,b,1", "u,c,1");
      assertTrue(Run.number(got.get(0), "std_error") < 1);
      assertTrue(got.get(1).get("note").startsWith("separated"));
    }
  }
}
