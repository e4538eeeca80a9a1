package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Passes give the same files whether the client or jobs make them. */
public class RoutesTest {
  private static final Path TRIAL = Path.of("../examples/trial.csv");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private void assertSameByEitherRoute(
      int jobs, Path rows, String family, String formula, String options) throws IOException {
    Run client = Run.fit(folder, rows, family, formula, Run.words(options + " --split-size 16k"));
    Run byJobs =
        Run.fit(
            folder,
            rows,
            family,
            formula,
            Run.words(options + " --split-size 16k -Dmodac.client.bytes=0"));
    assertEquals(jobs, client.model().get("jobs").asInt());
    assertEquals(client.model().get("passes"), byJobs.model().get("passes"));
    assertTrue(byJobs.model().get("jobs").asInt() >= byJobs.model().get("passes").asInt());
    assertTrue(byJobs.model().get("jobs").asInt() > jobs);
    try (Stream<Path> files = Files.list(client.output)) {
      for (Path file :
          files.filter(each -> each.toString().endsWith(".csv")).collect(Collectors.toList())) {
        assertEquals(
            file.toString(),
            Files.readString(byJobs.output.resolve(file.getFileName())),
            Files.readString(file));
      }
    }
  }

  @Test
  public void aFusedFitTakesTwoJobs() throws IOException {
    assertSameByEitherRoute(
        2,
        TRIAL,
        "binomial",
        "recovered ~ age + sex + treatment",
        "--strata site --fuse intercept,treatment");
  }

  @Test
  public void aMixedFitTakesOne() throws IOException {
    assertSameByEitherRoute(1, TRIAL, "binomial", "recovered ~ age + (1 | site)", "");
  }

  @Test
  public void rowsThatOutgrowTheClientAreSortedByAJob() throws IOException {
    String formula = "Surv(pressure, recovered) ~ age + sex + treatment + visits";
    Run roomy = Run.fit(folder, TRIAL, "cox", formula);
    Run tight =
        Run.fit(folder, TRIAL, "cox", formula, "-Dmodac.client.bytes=" + 2 * Files.size(TRIAL));
    assertTrue(tight.model().get("jobs").asInt() > roomy.model().get("jobs").asInt());
    assertEquals(
        Files.readString(roomy.output.resolve("coefficients.csv")),
        Files.readString(tight.output.resolve("coefficients.csv")));
  }

  @Test
  public void sortedRowsTakeOne() throws IOException {
    assertSameByEitherRoute(
        1, TRIAL, "cox", "Surv(pressure, recovered) ~ age + strata(sex) + cluster(site)", "");
    assertSameByEitherRoute(1, TRIAL, "cox", "Surv(pressure, recovered) ~ age + sex", "");
    assertSameByEitherRoute(
        1,
        Path.of("../examples/visits.csv"),
        "gaussian",
        "score ~ dose + stress",
        "--cluster id --correlation exchangeable");
  }
}
