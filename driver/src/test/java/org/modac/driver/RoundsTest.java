package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Rounds between sites, through the commands and their files. */
public class RoundsTest {
  private static final Path TRIAL = Path.of("../examples/trial.csv");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final Map<String, Path> sites = new TreeMap<>();

  /** Makes a site of the trial's rows that meet a test. */
  private void site(String name, Predicate<String> test) throws IOException {
    sites.put(
        name,
        Run.write(
            folder,
            Files.readAllLines(TRIAL).stream()
                .filter(line -> line.startsWith("site") || test.test(line))
                .collect(Collectors.toList())));
  }

  private void twoSites() throws IOException {
    site("north", line -> line.charAt(0) <= 'C');
    site("south", line -> line.charAt(0) > 'C');
  }

  /** Runs {@code fit} at every site, and returns the folders. */
  private List<String> fitEach(String... options) throws IOException {
    Path round = folder.newFolder().toPath();
    List<String> folders = new ArrayList<>();
    sites.forEach(
        (name, rows) -> {
          Run run =
              Run.into(
                  round.resolve(name),
                  Stream.concat(Stream.of("fit", "--input", rows.toString()), Stream.of(options))
                      .toArray(String[]::new));
          assertEquals(run.err, 0, run.status);
          folders.add(run.output.toString());
        });
    return folders;
  }

  private List<String> answer(Run centre) throws IOException {
    assertEquals(centre.err, 0, centre.status);
    return fitEach("--request", centre.output.resolve("request.json").toString());
  }

  private Run combine(List<String> folders, String... options) throws IOException {
    return Run.of(
        folder,
        Stream.of(Stream.of("combine"), Stream.of(options), Stream.of("--from"), folders.stream())
            .flatMap(words -> words)
            .toArray(String[]::new));
  }

  private Run finish(List<String> first, int mostRounds, String... options) throws IOException {
    Run centre = combine(first, options);
    while (centre.model().get("needs_another_round").asBoolean()) {
      assertTrue(centre.out, centre.out.startsWith("Not converged"));
      assertFalse(centre.model().get("converged").asBoolean());
      assertTrue(centre.out, centre.model().get("round").asInt() < mostRounds);
      centre = combine(answer(centre), options);
    }
    assertTrue(centre.out, centre.out.startsWith("Converged"));
    assertTrue(centre.model().get("converged").asBoolean());
    return centre;
  }

  @Test
  public void theRequestCarriesBasesLevelsAndTheResponseToSitesThatLackThem() throws IOException {
    site("recovered men", line -> line.matches("A,\\d+,M,\\w+,1,.*"));
    site("others", line -> !line.matches("A,\\d+,M,\\w+,1,.*"));
    String formula =
        "recovered ~ ns(age, knots = 60, Boundary.knots = c(30, 90)) + sex + treatment";
    String levels = "treatment=drug,control";
    finish(fitEach("--family", "binomial", "--formula", formula, "--levels", levels), 4)
        .assertCoefficients(
            Run.fit(folder, TRIAL, "binomial", formula, "--levels", levels).coefficients(),
            0.1,
            0.02);
  }

  @Test
  public void aSiteWithOneLabelIsKnownAgainOnceItHasTheCoding() throws IOException {
    for (String name : List.of("mixed", "only no")) {
      List<String> lines = new ArrayList<>(List.of("x,ward,y"));
      IntStream.range(0, 60)
          .forEach(
              i ->
                  lines.add(
                      i % 7
                          + ",w"
                          + i % 2
                          + (name.equals("mixed") && i % 3 == 0 ? ",yes" : ",no")));
      sites.put(name, Run.write(folder, lines));
    }
    Run total =
        finish(
            fitEach(
                "--family",
                "binomial",
                "--link",
                "probit",
                "--formula",
                "y ~ x",
                "--strata",
                "ward"),
            6);
    total.assertCoefficients(
        Run.fit(
                folder,
                sites.get("mixed"),
                "binomial",
                "y ~ x",
                "--link",
                "probit",
                "--input",
                sites.get("only no").toString())
            .coefficients(),
        0.1,
        0.02);
  }

  @Test
  public void aMixedModelReachesLaplacesFitOfAllRows() throws IOException {
    twoSites();
    String formula = "recovered ~ age + treatment + (1 | site)";
    finish(fitEach("--family", "binomial", "--formula", formula), 4)
        .assertCoefficients(Run.fit(folder, TRIAL, "binomial", formula).coefficients(), 0.1, 0.02);
  }

  @Test
  public void aFirstRoundPrintsTheNextCommandAndItsRequestHoldsNoSitesEstimate()
      throws IOException {
    twoSites();
    List<String> first =
        fitEach("--family", "binomial", "--formula", "recovered ~ log(age) + treatment");
    Run fusing = combine(first, "--fuse", "log(age)");
    assertTrue(
        fusing.out,
        fusing.out.contains("combine --from THEIR_SUMMARIES --fuse 'log(age)' --output centre2"));
    JsonNode request =
        new ObjectMapper().readTree(combine(first).output.resolve("request.json").toFile());
    assertEquals("recovered ~ log(age) + treatment", request.at("/options/formula/0").asText());
    assertEquals(List.of("all_rows"), request.findValuesAsText("summary_of"));
  }

  @Test
  public void mistakesAreNamed() throws IOException {
    twoSites();
    List<String> first = fitEach("--family", "poisson", "--formula", "visits ~ age");
    Run centre = combine(first);
    List<String> second = answer(centre);
    combine(List.of(first.get(0), second.get(1))).assertRefused(1, "north (round 1)");
    combine(second.subList(0, 1)).assertRefused(1, "missing from round 2: south");
    combine(List.of(second.get(0), second.get(1), second.get(0) + "/summaries.avro"))
        .assertRefused(1, "given twice");
    site("south", line -> line.charAt(0) > 'D');
    combine(answer(centre)).assertRefused(1, "changed since the first round: south");

    Path request = centre.output.resolve("request.json");
    String rows = sites.get("north").toString();
    Run.of(folder, "fit", "--input", rows, "--request", request.toString(), "--family", "poisson")
        .assertRefused(2, "leave out --family");
    String text = Files.readString(request);
    Path cut = Files.writeString(folder.newFile().toPath(), text.substring(0, text.length() / 2));
    Run.of(folder, "fit", "--input", rows, "--request", cut.toString())
        .assertRefused(1, "not a whole request");
  }
}
