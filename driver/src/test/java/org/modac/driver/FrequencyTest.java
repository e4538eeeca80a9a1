package org.modac.driver;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A row with a frequency gives what that many equal rows give. */
public class FrequencyTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path counted;
  private Path repeated;

  @Before
  public void write() throws IOException {
    Random random = new Random(15);
    List<String> once = new ArrayList<>(List.of("y,grade,event,x,w,site,id,n"));
    List<String> copies = new ArrayList<>(once);
    for (int i = 0; i < 150; i++) {
      double x = random.nextGaussian();
      double y = Math.exp(0.3 * x + i % 3 + 0.5 * random.nextGaussian());
      int count = random.nextInt(5);
      String line =
          String.format(
              Locale.ROOT,
              "%.3f,%d,%d,%.3f,%.1f,s%d,%d,%d",
              y,
              Math.min(3, (int) (y * random.nextDouble())),
              random.nextInt(2),
              x,
              0.5 + random.nextDouble(),
              i % 3,
              i / 4,
              count);
      once.add(line);
      copies.addAll(Collections.nCopies(count, line));
    }
    counted = Run.write(folder, once);
    repeated = Run.write(folder, copies);
  }

  private void assertSame(String family, String formula, String options, String... files)
      throws IOException {
    Run expected = Run.fit(folder, repeated, family, formula, Run.words(options));
    Run actual =
        Run.fit(
            folder,
            counted,
            family,
            formula,
            Run.words(options + " --frequency n --split-size 2k"));
    actual.assertCoefficients(expected.coefficients(), 1e-5, 1e-6);
    for (String field :
        List.of("rows_used", "df_residual", "deviance", "null_deviance", "aic", "dispersion")) {
      assertEquals(
          field,
          expected.model().get(field).asDouble(),
          actual.model().get(field).asDouble(),
          1e-5);
    }
    for (String file : files) {
      assertArrayEquals(
          file,
          expected.table(file).stream().mapToDouble(row -> Run.number(row, "estimate")).toArray(),
          actual.table(file).stream().mapToDouble(row -> Run.number(row, "estimate")).toArray(),
          1e-3);
    }
  }

  @Test
  public void inEstimatesErrorsAndCriteria() throws IOException {
    assertSame("gaussian", "y ~ x + site", "--weights w");
    assertSame("gamma", "y ~ x", "");
    assertSame("poisson", "grade ~ x", "--covariance robust");
    assertSame("binomial", "cbind(grade, 4 - grade) ~ x", "");
    assertSame("ordinal", "grade ~ x", "");
  }

  @Test
  public void withinSubjects() throws IOException {
    assertSame("binomial", "event ~ x", "--cluster id --correlation exchangeable");
  }

  @Test
  public void inStrataAndTheirGroups() throws IOException {
    assertSame("gaussian", "log(y) ~ x", "--strata site --fuse all", "adjusted.csv", "fused.csv");
    assertSame(
        "poisson",
        "grade ~ x",
        "--strata site --fuse all --criterion bic",
        "strata.csv",
        "fused.csv");
  }

  @Test
  public void wholeWeightsAreQuestionedOnlyWhereTheReadingMatters() throws IOException {
    assertTrue(
        Run.fit(folder, counted, "ordinal", "grade ~ x", "--weights", "n")
            .err
            .contains("--frequency"));
    assertFalse(
        Run.fit(folder, counted, "poisson", "grade ~ x", "--weights", "n")
            .err
            .contains("--frequency"));
    assertFalse(
        Run.fit(folder, counted, "gaussian", "y ~ x", "--weights", "w")
            .err
            .contains("--frequency"));
  }

  @Test
  public void aFractionIsRefused() throws IOException {
    Run.fit(folder, counted, "gaussian", "y ~ x", "--frequency", "w")
        .assertRefused(1, "frequency w", "--weights");
  }
}
