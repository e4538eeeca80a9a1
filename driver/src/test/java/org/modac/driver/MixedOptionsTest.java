package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVRecord;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Two ways to state one mixed model give the same fixed effects, variances and group effects. */
public class MixedOptionsTest {
  private static final String HEADER = "y,s,f,share,trials,x,o,w,n,g";
  private static final int COUNT = 8;

  /** The share of a standard error, or of a standard deviation, by which two fits may differ. */
  private static final double SHARE = 2e-3;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final List<String> rows = new ArrayList<>();
  private Path input;

  @Before
  public void write() throws IOException {
    Random random = new Random(16);
    for (int group = 0; group < 15; group++) {
      double intercept = random.nextGaussian();
      double slope = 0.5 + 0.7 * random.nextGaussian();
      for (int i = 0; i <= 2 * group; i++) {
        double x = random.nextGaussian();
        double offset = random.nextDouble();
        double linear = intercept + slope * x + offset;
        int successes =
            (int) random.doubles(4).filter(u -> u * (1 + Math.exp(-linear)) < 1).count();
        rows.add(
            String.format(
                Locale.ROOT,
                "%.3f,%d,%d,%.2f,4,%.3f,%.3f,%d,%d,g%d",
                linear + random.nextGaussian(),
                successes,
                4 - successes,
                successes / 4.0,
                x,
                offset,
                1 + random.nextInt(3),
                random.nextInt(4),
                group));
      }
    }
    input = file(rows);
  }

  private Path file(List<String> lines) throws IOException {
    List<String> all = new ArrayList<>(List.of(HEADER));
    all.addAll(lines);
    return Run.write(folder, all);
  }

  private Path repeated(ToIntFunction<String[]> copies) throws IOException {
    List<String> lines = new ArrayList<>();
    rows.forEach(
        row -> lines.addAll(Collections.nCopies(copies.applyAsInt(row.split(",", -1)), row)));
    return file(lines);
  }

  private Run fit(Path file, String family, String formula, String options) throws IOException {
    return Run.fit(folder, file, family, formula, Run.words(options));
  }

  private static void assertSameEstimates(Run expected, Run actual) throws IOException {
    actual.assertCoefficients(expected.coefficients(), SHARE, SHARE);
    for (CSVRecord row : expected.table("variation.csv")) {
      String term = row.get("term");
      double tau = expected.model().get("random").get("tau").get(term).asDouble();
      assertTrue(term, tau > 0);
      assertEquals(
          term, tau, actual.model().get("random").get("tau").get(term).asDouble(), SHARE * tau);
    }
    List<CSVRecord> wanted = expected.table("random.csv");
    List<CSVRecord> found = actual.table("random.csv");
    assertEquals(wanted.size(), found.size());
    for (int i = 0; i < wanted.size(); i++) {
      CSVRecord want = wanted.get(i);
      double error = Run.number(want, "std_error");
      assertEquals(want.get("stratum"), found.get(i).get("stratum"));
      assertEquals(
          Run.number(want, "estimate"), Run.number(found.get(i), "estimate"), SHARE * error);
      assertEquals(error, Run.number(found.get(i), "std_error"), SHARE * error);
    }
  }

  private static void assertSame(Run expected, Run actual) throws IOException {
    assertSameEstimates(expected, actual);
    for (String field : List.of("log_likelihood", "aic", "rows_used")) {
      assertEquals(
          field,
          expected.model().get(field).asDouble(),
          actual.model().get(field).asDouble(),
          1e-3);
    }
  }

  @Test
  public void theOrderOfRowsAndTheSizeOfSplitsChangeNothing() throws IOException {
    Collections.shuffle(rows, new Random(1));
    Path shuffled = file(rows);
    for (List<String> model :
        List.of(
            List.of("gaussian", "y ~ x + (x | g)"),
            List.of("binomial", "cbind(s, f) ~ x + (x || g)"))) {
      assertSame(
          fit(input, model.get(0), model.get(1), ""),
          fit(shuffled, model.get(0), model.get(1), "--split-size 2k"));
    }
  }

  @Test
  public void aFrequencyStandsForEqualRows() throws IOException {
    Path copies = repeated(fields -> Integer.parseInt(fields[COUNT]));
    assertSame(
        fit(copies, "gaussian", "y ~ x + (x | g)", "--weights w"),
        fit(input, "gaussian", "y ~ x + (x | g)", "--weights w --frequency n"));
    assertSame(
        fit(copies, "binomial", "cbind(s, f) ~ x + (1 | g)", ""),
        fit(input, "binomial", "cbind(s, f) ~ x + (1 | g)", "--frequency n"));
  }

  @Test
  public void aSubsetGivesTheFitOfItsRowsAndGroups() throws IOException {
    Path kept =
        repeated(fields -> fields[COUNT].equals("0") || fields[COUNT + 1].equals("g9") ? 0 : 1);
    assertSame(
        fit(kept, "gaussian", "y ~ x + (x | g)", ""),
        fit(input, "gaussian", "y ~ x + (x | g)", "--subset '!(n == 0 | g == \"g9\")'"));
  }

  @Test
  public void aGaussianOffsetIsSubtractedFromTheResponse() throws IOException {
    assertSame(
        fit(input, "gaussian", "I(y - o) ~ x + (x | g)", ""),
        fit(input, "gaussian", "y ~ x + offset(o) + (x | g)", ""));
  }

  @Test
  public void anOffsetOfACovariateMovesOnlyItsCoefficient() throws IOException {
    Run plain = fit(input, "binomial", "cbind(s, f) ~ x + (1 | g)", "");
    Run moved = fit(input, "binomial", "cbind(s, f) ~ x + offset(2 * x) + (1 | g)", "");
    CSVRecord slope = plain.coefficient("x");
    assertEquals(
        Run.number(slope, "estimate") - 2,
        Run.number(moved.coefficient("x"), "estimate"),
        SHARE * Run.number(slope, "std_error"));
    assertEquals(
        plain.model().get("log_likelihood").asDouble(),
        moved.model().get("log_likelihood").asDouble(),
        1e-3);
  }

  @Test
  public void countsEqualSharesWithTheirTrialsAsWeights() throws IOException {
    assertSame(
        fit(input, "binomial", "cbind(s, f) ~ x + (x | g)", ""),
        fit(input, "binomial", "share ~ x + (x | g)", "--weights trials"));
  }

  @Test
  public void equalGaussianWeightsScaleOnlyTheResidual() throws IOException {
    Run plain = fit(input, "gaussian", "y ~ x + (x | g)", "");
    Run weighted = fit(input, "gaussian", "y ~ x + (x | g)", "--weights trials");
    assertSame(plain, weighted);
    double sigma = plain.model().get("random").get("residual_sd").asDouble();
    assertEquals(
        2 * sigma, weighted.model().get("random").get("residual_sd").asDouble(), SHARE * sigma);
  }

  @Test
  public void aStoredMixedFitIsNotFused() throws IOException {
    String first = fit(input, "gaussian", "y ~ x + (1 | g)", "").output.toString();
    String second =
        fit(file(rows.subList(0, 99)), "gaussian", "y ~ x + (1 | g)", "").output.toString();
    Run.of(folder, "fuse", "--from", first).assertRefused(2, "Random terms", "--strata g");
    Run.of(folder, "combine", "--from", first, second, "--fuse", "all")
        .assertRefused(2, "Random terms", "--strata g");
  }
}
