package org.modac.driver;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Compares whole fits with those that {@code fits.R} recorded. */
@RunWith(Parameterized.class)
public class AgreementWithGlmTest {
  static final Path ROWS = Path.of("src/test/resources/org/modac/driver/rows.csv");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Parameterized.Parameter(0)
  public String formula;

  @Parameterized.Parameter(1)
  public List<CSVRecord> expected;

  @Parameterized.Parameters(name = "{0}")
  public static List<Object[]> fits() throws IOException {
    return Run.read(ROWS.resolveSibling("fits.csv")).stream()
        .collect(
            Collectors.groupingBy(row -> row.get("formula"), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(fit -> new Object[] {fit.getKey(), fit.getValue()})
        .collect(Collectors.toList());
  }

  @Test
  public void exactRefinementGivesTheSameFit() throws IOException {
    CSVRecord fit = expected.get(0);
    List<String> options =
        new ArrayList<>(
            List.of(
                "--refine", "exact", "--block-rows", "70", "--covariance", fit.get("covariance")));
    if (!fit.get("weights").isEmpty()) {
      options.addAll(List.of("--weights", fit.get("weights")));
    }
    Run run = Run.fit(folder, ROWS, fit.get("family"), formula, options.toArray(new String[0]));

    assertEquals(terms(expected), terms(run.coefficients()));
    run.assertCoefficients(expected, 1e-6, 1e-6);
    for (String measure : List.of("deviance", "null_deviance", "aic", "dispersion")) {
      double value = Run.number(fit, measure);
      assertEquals(measure, value, run.model().get(measure).asDouble(), 1e-6 * value);
    }
  }

  private static List<String> terms(List<CSVRecord> table) {
    return table.stream().map(row -> row.get("term")).collect(Collectors.toList());
  }
}
