package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The families beyond the first three; {@code families.R} made the values. */
public class FamiliesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path HOME = Path.of("src/test/resources/org/modac/driver");
  private static final Path ROWS = HOME.resolve("families-rows.csv");

  private Run check(String family, String response, String... more) throws IOException {
    Run run =
        Run.fit(
            folder,
            ROWS,
            family,
            response + " ~ x * g + offset(o)",
            Stream.concat(
                    Stream.of("--weights", "w", "--refine", "exact", "--block-rows", "70"),
                    Stream.of(more))
                .toArray(String[]::new));
    List<CSVRecord> expected =
        Run.read(HOME.resolve("families-expected.csv")).stream()
            .filter(row -> row.get("case").equals(family))
            .collect(Collectors.toList());
    run.assertCoefficients(expected, 1e-6, 1e-6);
    for (String measure : List.of("deviance", "null_deviance", "aic", "dispersion")) {
      double value = Run.number(expected.get(0), measure);
      assertEquals(
          measure,
          value,
          run.model().get(measure).asDouble(Double.NaN),
          Double.isNaN(value) ? 0 : 1e-6 * value);
    }
    return run;
  }

  @Test
  public void quasiFamiliesEqualGlm() throws IOException {
    check("quasibinomial", "share");
    // Nothing is said of overdispersion; the one warning is on the whole weights.
    String warnings = check("quasipoisson", "count").err;
    assertEquals(warnings, 1, warnings.lines().count());
    assertTrue(warnings, warnings.contains("--frequency"));
  }

  @Test
  public void gammaAndTweedieEqualGlm() throws IOException {
    check("gamma", "cost");
    assertTrue(check("tweedie", "claims", "--variance-power", "1.3").out.contains("Mean ratio"));
    Run.fit(folder, ROWS, "gamma", "claims ~ x").assertRefused(1, "claims", "not above zero");
  }

  @Test
  public void poissonWarnsOnlyOfClearOverdispersion() throws IOException {
    assertTrue(
        Run.fit(folder, ROWS, "poisson", "count ~ x", "--refine", "1")
            .err
            .contains("overdispersed"));
    assertFalse(
        Run.fit(folder, ROWS, "poisson", "w ~ x", "--refine", "1").err.contains("overdispersed"));
  }

  @Test
  public void ordinalEqualsTheStackedFitClusteredByRow() throws IOException {
    check("ordinal", "grade", "--levels", "grade=low,mid,high");
    Run.fit(folder, ROWS, "ordinal", "grade ~ x").assertRefused(1, "grade", "--levels");
    Run.fit(folder, ROWS, "ordinal", "w ~ x", "--cluster", "g")
        .assertRefused(2, "--cluster", "ordinal");
  }

  @Test
  public void ordinalSlopesFuseAcrossStrata() throws IOException {
    Random random = new Random(2);
    List<String> lines = new ArrayList<>(List.of("site,x,y"));
    for (int i = 0; i < 1600; i++) {
      double x = random.nextGaussian();
      double u = random.nextDouble();
      double latent = (i % 4 < 2 ? -1 : 1) * x + Math.log(u / (1 - u));
      lines.add(i % 4 + "," + x + "," + (latent < -1 ? 1 : latent < 0.5 ? 2 : 10));
    }
    Run run =
        Run.fit(
            folder,
            Run.write(folder, lines),
            "ordinal",
            "y ~ x",
            "--strata",
            "site",
            "--fuse",
            "all",
            "--refine",
            "2");
    assertEquals("(Intercept)[>2]", run.coefficients().get(1).get("term"));
    assertEquals(
        "111111111122",
        run.table("fused.csv").stream().map(row -> row.get("group")).collect(Collectors.joining()));
  }
}
