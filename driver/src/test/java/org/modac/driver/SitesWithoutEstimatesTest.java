package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Sites that cannot fit the model alone, against the fit of all rows. */
public class SitesWithoutEstimatesTest {
  private static final String HEADER = "site,a,g,time,y,label,code,level";
  private static final String NO_ESTIMATES = "No estimates from these rows alone";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** By site. The sites "none" and "all" have no event and only events; "gap" lacks a level. */
  private final Map<String, List<String>> rows = new TreeMap<>();

  public SitesWithoutEstimatesTest() {
    Random random = new Random(5);
    for (int i = 0; i < 2000; i++) {
      double a = random.nextGaussian();
      double uniform = random.nextDouble();
      double latent = -2 + 0.7 * a + Math.log(uniform / (1 - uniform));
      int y = latent > 0 ? 1 : 0;
      int level = y == 1 ? 3 : latent > -1.5 ? 2 : 1;
      String site =
          i < 2
              ? "few"
              : i < 300 ? (y == 0 ? "none" : "all") : i < 400 && level != 2 ? "gap" : "big";
      rows.computeIfAbsent(site, unseen -> new ArrayList<>())
          .add(
              String.format(
                  Locale.ROOT,
                  "%s,%.3f,%s,%.4f,%d,%s,%d,%d",
                  site,
                  50 + 10 * a,
                  i % 2 == 0 ? "u" : "v",
                  random.nextDouble(),
                  y,
                  y == 1 ? "yes" : "no",
                  y + 1,
                  level));
    }
  }

  private Run fit(String sites, String family, String formula, String... options)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    Arrays.stream(sites.split(" ", -1)).map(rows::get).forEach(lines::addAll);
    Run run = Run.fit(folder, Run.write(folder, lines), family, formula, options);
    assertEquals(run.err, 0, run.status);
    return run;
  }

  private Run combine(Run... fits) throws IOException {
    List<String> args = new ArrayList<>(List.of("combine", "--from"));
    Arrays.stream(fits).forEach(fit -> args.add(fit.output.toString()));
    return Run.of(folder, args.toArray(new String[0]));
  }

  private static void assertNoEstimates(Run run, String cause) throws IOException {
    assertTrue(run.out, run.out.startsWith(NO_ESTIMATES));
    assertTrue(run.err, run.err.contains(NO_ESTIMATES) && run.err.contains(cause));
    assertFalse(run.model().get("converged").asBoolean());
    run.coefficients().forEach(row -> assertEquals("", row.get("estimate")));
    assertTrue(Files.readString(run.output.resolve("report.html")).contains(NO_ESTIMATES));
  }

  private static void assertSame(Run all, Run sum, double standardErrors) throws IOException {
    assertEquals(sum.err, 0, sum.status);
    assertEquals(all.model().get("rows_used"), sum.model().get("rows_used"));
    assertEquals(all.model().get("response_levels"), sum.model().get("response_levels"));
    for (int j = 0; j < all.coefficients().size(); j++) {
      double error = Run.number(all.coefficients().get(j), "std_error");
      assertEquals(
          Run.number(all.coefficients().get(j), "estimate"),
          Run.number(sum.coefficients().get(j), "estimate"),
          standardErrors * error);
      assertEquals(
          error, Run.number(sum.coefficients().get(j), "std_error"), standardErrors * error / 2);
    }
  }

  @Test
  public void loneLabelsAreSettledByTheOtherSites() throws IOException {
    for (String response : List.of("label", "code")) {
      String formula = response + " ~ a + g";
      Run none = fit("none", "binomial", formula);
      Run all = fit("all", "binomial", formula);
      assertNoEstimates(
          none, response.equals("label") ? "only the label 'no'" : "is 1 in every row");
      assertNoEstimates(all, "only the label");
      Run sum = combine(all, none, fit("big", "binomial", formula));
      Run together = fit("all none big", "binomial", formula);
      assertSame(together, sum, 0.2);
      assertEquals(
          together.model().get("null_deviance").asDouble(),
          sum.model().get("null_deviance").asDouble(),
          1e-6);
      assertSame(fit("all none", "binomial", formula), combine(all, none), 0.4);
    }
  }

  @Test
  public void sumWithoutEventsSaysSoAndCanBeCarriedOn() throws IOException {
    String formula = "label ~ a + g";
    Run none = fit("none", "binomial", formula);
    Run early = combine(none, fit("none", "binomial", formula, "--subset", "a > 60"));
    assertNoEstimates(early, "only the label 'no'");
    Run.of(folder, "fuse", "--from", early.output.toString()).assertRefused(1, "no estimates");
    Run later = combine(early, fit("big", "binomial", formula));
    assertEquals("yes", later.model().get("response_levels").get(1).asText());
    assertTrue(later.err, later.err.contains("is not the event"));
  }

  @Test
  public void countsWithoutEventsKeepTheirExposure() throws IOException {
    String formula = "y ~ a + offset(log(time + 0.1))";
    Run none = fit("none", "poisson", formula);
    assertNoEstimates(none, "there is no event");
    assertSame(
        fit("none big", "poisson", formula), combine(none, fit("big", "poisson", formula)), 0.2);
  }

  @Test
  public void levelOfASiteWithoutEventsIsSeparated() throws IOException {
    String formula = "y ~ a + site";
    Run sum = combine(fit("none", "binomial", formula), fit("big", "binomial", formula));
    assertEquals("separated", sum.coefficient("sitenone").get("note"));
    assertTrue(sum.err, sum.err.contains("site = none"));
  }

  @Test
  public void fewerRowsThanColumnsCount() throws IOException {
    for (String family : List.of("gaussian", "gamma")) {
      String formula = "time ~ a + g";
      Run few = fit("few", family, formula);
      assertNoEstimates(few, "fewer rows (2) than coefficients (3)");
      assertSame(
          fit("few all", family, formula),
          combine(few, fit("all", family, formula)),
          family.equals("gaussian") ? 1e-8 : 0.05);
    }
  }

  @Test
  public void censoredSiteAddsItsRowsAndNothingElse() throws IOException {
    Run none = fit("none", "cox", "Surv(time, y) ~ a + g");
    assertNoEstimates(none, "every row is censored");
    Run sum = combine(none, fit("big", "cox", "Surv(time, y) ~ a + g"));
    assertSame(fit("none big", "cox", "Surv(time, y) ~ a + g + strata(site)"), sum, 1e-3);
    assertTrue(sum.err, sum.err.contains("do not move the estimates"));

    // Alone, a status that is always 1 reads as all events.
    String coded = "Surv(time, code) ~ a + g";
    assertSame(
        fit("none big", "cox", coded + " + strata(site)"),
        combine(fit("none", "cox", coded), fit("big", "cox", coded)),
        1e-3);
    assertNoEstimates(fit("big", "cox", "Surv(time, y) ~ site"), "no term varies");
  }

  @Test
  public void emptyLevelDoesNotHoldTheCutPointsTogether() throws IOException {
    String formula = "level ~ a";
    Run big = fit("big", "cumulative", formula);
    combine(big, fit("gap", "cumulative", formula)).assertRefused(1, "--levels");
    assertSame(
        fit("gap big", "cumulative", formula),
        combine(big, fit("gap", "cumulative", formula, "--levels", "level=1,2,3")),
        0.3);
  }
}
