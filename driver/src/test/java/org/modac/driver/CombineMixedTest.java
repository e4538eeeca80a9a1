package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Gaussian mixed fits combine into the fit of all rows, however the sites share the groups. */
public class CombineMixedTest {
  private static final Path DATA = Path.of("src/test/resources/org/modac/driver");
  private static final Path ROWS = DATA.resolve("predict-mixed-rows.csv");
  private static final String SLOPE = "y ~ x + arm + (1 + x | site)";

  /** The two searches for the variances see sums that differ by rounding. */
  private static final double TOLERANCE = 1e-5;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static int group(String line) {
    return Integer.parseInt(line.substring(0, line.indexOf(',')));
  }

  private Path firstGroups(int count) throws IOException {
    return Run.write(
        folder,
        Files.readAllLines(ROWS).stream()
            .filter(line -> line.startsWith("site") || group(line) <= count)
            .collect(Collectors.toList()));
  }

  private Run fit(Path rows, String family, String formula) throws IOException {
    Run run = Run.fit(folder, rows, family, formula);
    assertEquals(run.err, 0, run.status);
    return run;
  }

  /** Fits each holder's share of the rows. */
  private List<Run> fitShares(
      Path rows, String family, String formula, Function<String, Integer> holder)
      throws IOException {
    List<String> lines = Files.readAllLines(rows);
    Map<Integer, List<String>> shares =
        lines.stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(
                    holder, TreeMap::new, Collectors.toCollection(ArrayList::new)));
    List<Run> fits = new ArrayList<>();
    for (List<String> share : shares.values()) {
      share.add(0, lines.get(0));
      fits.add(fit(Run.write(folder, share), family, formula));
    }
    return fits;
  }

  private Run combine(List<Run> fits, String... options) throws IOException {
    List<String> args = new ArrayList<>(List.of("combine", "--from"));
    fits.forEach(fit -> args.add(fit.output.resolve("summaries.avro").toString()));
    args.addAll(List.of(options));
    return Run.of(folder, args.toArray(new String[0]));
  }

  private static void assertSameTable(Run whole, Run sum, String file, String... columns)
      throws IOException {
    List<CSVRecord> expected = whole.table(file);
    List<CSVRecord> got = sum.table(file);
    assertEquals(file, expected.size(), got.size());
    for (int i = 0; i < expected.size(); i++) {
      for (String column : columns) {
        String place = file + " " + column + " " + expected.get(i);
        if (column.equals("term") || column.equals("stratum")) {
          assertEquals(place, expected.get(i).get(column), got.get(i).get(column));
        } else {
          assertEquals(
              place,
              Run.number(expected.get(i), column),
              Run.number(got.get(i), column),
              TOLERANCE);
        }
      }
    }
  }

  private static void assertSameFit(Run whole, Run sum) throws IOException {
    assertSameTable(whole, sum, "coefficients.csv", "term", "estimate", "std_error", "p_value");
    assertSameTable(whole, sum, "variation.csv", "term", "tau", "tau_low", "tau_high");
    assertSameTable(whole, sum, "random.csv", "term", "stratum", "estimate", "std_error");
    assertEquals(whole.model().get("aic").asDouble(), sum.model().get("aic").asDouble(), TOLERANCE);
    String printed = (sum.out + sum.err).toLowerCase(Locale.ROOT);
    for (String word : List.of("approximat", "strata", "stratum", "may differ")) {
      assertFalse(printed, printed.contains(word));
    }
  }

  @Test
  public void sitesOfOneGroupEachEvenOfOneRow() throws IOException {
    Path few = firstGroups(7);
    assertSameFit(
        fit(few, "gaussian", SLOPE),
        combine(fitShares(few, "gaussian", SLOPE, CombineMixedTest::group)));
  }

  @Test
  public void aPropertyOfTheSiteIsAliasedAtEachButNotInTheSum() throws IOException {
    Path few = firstGroups(6);
    String formula = "y ~ x + sqrt(site) + (1 | site)";
    assertSameFit(
        fit(few, "gaussian", formula),
        combine(fitShares(few, "gaussian", formula, CombineMixedTest::group)));
  }

  @Test
  public void sitesOfSeveralGroupsEach() throws IOException {
    assertSameFit(
        fit(ROWS, "gaussian", SLOPE),
        combine(fitShares(ROWS, "gaussian", SLOPE, line -> group(line) % 3)));
  }

  @Test
  public void sitesThatEachLackALevelOfARandomFactor() throws IOException {
    String formula = "y ~ x + (arm | site)";
    assertSameFit(
        fit(ROWS, "gaussian", formula),
        combine(fitShares(ROWS, "gaussian", formula, line -> line.contains(",a,") ? 0 : 1)));
  }

  @Test
  public void scatteredGroupsCombineInStagesAndPredict() throws IOException {
    String formula = "y ~ x + (w || site)";
    Run whole = fit(ROWS, "gaussian", formula);
    List<Run> fits =
        fitShares(ROWS, "gaussian", formula, line -> Math.floorMod(line.hashCode(), 4));
    assertSameFit(whole, combine(fits));
    Run staged = combine(List.of(combine(fits.subList(2, 4)), combine(fits.subList(0, 2))));
    assertSameFit(whole, staged);
    assertSameTable(predict(whole), predict(staged), "part-00000.csv", "link", "std_error");
    combine(List.of(staged, fits.get(0))).assertRefused(1, "given twice");
  }

  private Run predict(Run fit) throws IOException {
    return Run.of(
        folder,
        "predict",
        "--from",
        fit.output.toString(),
        "--input",
        DATA.resolve("predict-mixed-expected.csv").toString());
  }

  @Test
  public void fusionAndAnotherFormulaAreRefused() throws IOException {
    List<Run> halves = fitShares(ROWS, "gaussian", SLOPE, line -> group(line) % 2);
    combine(halves, "--fuse", "all").assertRefused(2, "fusion");
    combine(List.of(halves.get(0), fit(ROWS, "gaussian", "y ~ x + arm + (1 | site)")))
        .assertRefused(1, "formula");
  }
}
