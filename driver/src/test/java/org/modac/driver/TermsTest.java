package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Tests of whole terms, the covariance, and few clusters; {@code terms.R} made the values. */
public class TermsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path ROWS = Path.of("src/test/resources/org/modac/driver/strata-rows.csv");

  private static double cell(Run run, String file, String term, String column) throws IOException {
    return Run.number(
        run.table(file).stream()
            .filter(row -> row.get("term").equals(term))
            .findFirst()
            .orElseThrow(),
        column);
  }

  @Test
  public void aLinearModelHasTheFTestsOfDrop1AndTheCovarianceOfVcov() throws IOException {
    Run run = Run.fit(folder, ROWS, "gaussian", "level ~ x + site", "--split-size", "2k");
    assertEquals(7.815967757, cell(run, "terms.csv", "x", "statistic"), 1e-8);
    assertEquals(7.635993472, cell(run, "terms.csv", "site", "statistic"), 1e-8);
    assertEquals(5.841634589e-05, cell(run, "terms.csv", "site", "p_value"), 1e-13);
    assertEquals(-0.001881578492, cell(run, "covariance.csv", "(Intercept)", "x"), 1e-11);
    assertEquals(-0.0456800530022, cell(run, "covariance.csv", "sitec", "(Intercept)"), 1e-11);
    assertEquals(0.0003839956106, cell(run, "covariance.csv", "x", "sitec"), 1e-11);
    assertTrue(run.out, run.out.matches("(?s).*\\nsite +F +7.636 +3, 355 .*"));
  }

  @Test
  public void aFixedDispersionGivesChiSquareAndAnAliasedColumnNoDegreeOfFreedom()
      throws IOException {
    Run run = Run.fit(folder, ROWS, "poisson", "count ~ x + site + I(2 * x)");
    assertEquals(94.63992076, cell(run, "terms.csv", "site", "statistic"), 1e-4);
    assertEquals(0, cell(run, "terms.csv", "I(2 * x)", "df"), 0);
    assertTrue(Double.isNaN(cell(run, "covariance.csv", "x", "I(2 * x)")));
  }

  /** Of a single factor, F is the mean square between levels over that within. */
  @Test
  public void aFactorOfManyLevelsHasTheFOfItsAnalysisOfVariance() throws IOException {
    int levels = 600;
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("y,g"));
    double[] means = DoubleStream.generate(random::nextGaussian).limit(levels).toArray();
    for (int g = 0; g < levels; g++) {
      lines.add((means[g] + 1) + ",g" + g);
      lines.add((means[g] - 1) + ",g" + g);
    }
    double mean = Arrays.stream(means).average().orElseThrow();
    double between =
        2 * Arrays.stream(means).map(value -> (value - mean) * (value - mean)).sum() / (levels - 1);
    assertEquals(
        between / 2,
        cell(
            Run.fit(folder, Run.write(folder, lines), "gaussian", "y ~ g"),
            "terms.csv",
            "g",
            "statistic"),
        1e-9);
  }

  @Test
  public void slopesKeepTheirClusteredErrorsBesideTheClustersOwnEffects() throws IOException {
    Run run = Run.fit(folder, ROWS, "gaussian", "level ~ x + z + site", "--cluster", "site");
    assertEquals(0.42226712639, Run.number(run.coefficient("x"), "std_error"), 1e-9);
    assertEquals(0.09384774549, Run.number(run.coefficient("z"), "std_error"), 1e-9);
    assertEquals("", run.coefficient("siteb").get("std_error"));
    assertTrue(run.err, run.err.contains("only 4 subjects or clusters"));
    assertTrue(run.err, run.err.contains("(Intercept), siteb, sitec, sited"));
  }
}
