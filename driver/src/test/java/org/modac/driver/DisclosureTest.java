package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What leaves a site: {@code --min-count}, and the options that stay behind. */
public class DisclosureTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path rows(String header, int count, IntFunction<String> row) throws IOException {
    return Run.write(
        folder,
        Stream.concat(Stream.of(header), IntStream.range(0, count).mapToObj(row))
            .collect(Collectors.toList()));
  }

  /** Every level is common, but only the first three rows have both g = a and h = c, or k = 1. */
  private Path crossed() throws IOException {
    return rows(
        "y,x,g,h,k",
        200,
        i -> {
          boolean both = i < 3 || i >= 100 && i % 2 == 0;
          return Math.sin(i)
              + ","
              + (i % 13)
              + ","
              + (i < 100 ? "a" : "b")
              + ","
              + (both ? "c,1" : "d,0");
        });
  }

  private Run fit(Path rows, String options) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("fit", "--input", rows.toString(), "--split-size", "1k"));
    words.addAll(List.of(Run.words(options)));
    return Run.of(folder, words.toArray(new String[0]));
  }

  /** Checks that the least cell has exactly this many people, and that it alone is named. */
  private void assertLeast(int people, String cell, Path rows, String options) throws IOException {
    Run refused = fit(rows, options + " --min-count " + (people + 1));
    refused.assertRefused(1, "in: " + cell + ". ");
    assertFalse(Files.exists(refused.output));
    Run allowed = fit(rows, options + " --min-count " + people);
    assertEquals(allowed.err, 0, allowed.status);
  }

  @Test
  public void cellsShowWithoutAnInteraction() throws IOException {
    assertLeast(3, "g = a and h = c", crossed(), "--formula 'y ~ x + g + h'");
    fit(crossed(), "--formula 'y ~ x + g + k' --min-count 4")
        .assertRefused(1, "in: k = 1 and g = a. ");
    fit(crossed(), "--formula 'y ~ x + h' --strata g --min-count 4")
        .assertRefused(1, "in: g = a and h = c. ");
    fit(crossed(), "--formula 'k ~ x + g' --family binomial --min-count 4")
        .assertRefused(1, "in: g = a and k = 1. ");
    fit(crossed(), "--formula 'y ~ h + (1 | g)' --min-count 4")
        .assertRefused(1, "in: g = a and h = c. ");
  }

  @Test
  public void numberWithTwoValuesInEachSplitIsNoFactor() throws IOException {
    Path rows = rows("y,x", 300, i -> Math.sin(i) + "," + (i == 0 ? 1 : i == 299 ? 2 : 0));
    assertEquals(0, fit(rows, "--formula 'y ~ x' --min-count 5").status);
  }

  @Test
  public void peopleAreTrialsOrCopies() throws IOException {
    Path counts =
        Run.write(folder, List.of("s,f,n,p,g", "4,16,20,0.2,a", "9,11,20,0.45,b", "0,20,20,0,b"));
    assertLeast(4, "g = a and successes", counts, "--family binomial --formula 'cbind(s, f) ~ g'");
    assertLeast(4, "g = a and p = 1", counts, "--family binomial --formula 'p ~ g' --weights n");
    assertLeast(16, "g = a", counts, "--formula 's ~ g' --frequency f");
    fit(counts, "--formula 's ~ 1' --weights f --min-count 4").assertRefused(1, "in: all rows. ");
  }

  @Test
  public void subjectsCountOnceThoughTheirRowsLieInSeveralSplits() throws IOException {
    Path visits =
        rows(
            "y,id,t,g",
            160,
            i ->
                (i % 40 >= 38 && i > 120 ? "NA" : Math.sin(i))
                    + ","
                    + i % 40
                    + ","
                    + i / 40
                    + ","
                    + (i % 40 < 3 ? "a" : "b"));
    assertLeast(3, "g = a", visits, "--formula 'y ~ g' --cluster id");
    assertLeast(
        2,
        "pattern = 1110",
        visits,
        "--formula 'y ~ 1' --cluster id --time t --strata-by-missingness");
  }

  @Test
  public void singlePeoplesValuesAreNamed() throws IOException {
    Run settled = fit(crossed(), "--formula 'y ~ ns(x, 2)' --min-count 5");
    assertTrue(settled.err, settled.err.contains("least and the greatest value of x"));
    assertTrue(settled.err, settled.err.contains("knots at quantiles of x"));
    Run given =
        fit(crossed(), "--formula 'y ~ ns(x, knots = 6, Boundary.knots = c(0, 20))' --min-count 5");
    assertEquals(given.err, 0, given.status);
    assertFalse(given.err, given.err.contains("The summary holds"));
    fit(crossed(), "--formula y~x --min-count 0").assertRefused(2, "at least 1");
  }

  private static void assertNoPath(Run run, Path root) throws IOException {
    assertEquals(run.err, 0, run.status);
    String stored =
        Files.readString(run.output.resolve("summaries.avro"), StandardCharsets.ISO_8859_1);
    assertFalse(stored.contains(root.getFileName().toString()) || stored.contains("rows.csv"));
  }

  @Test
  public void pathsStayInTheModelFileWhereFuseFindsThem() throws IOException {
    Path root = folder.getRoot().toPath();
    Path rows =
        rows("y,x,g", 200, i -> (Math.sin(i * i) > 0.3 ? 1 : 0) + "," + i % 13 + "," + i % 3);
    Run fit = fit(rows, "--family binomial --formula 'y ~ x' --strata g");
    assertNoPath(fit, root);
    Run fused = Run.of(folder, "fuse", "--from", fit.output.toString(), "--refine", "exact");
    assertNoPath(fused, root);
    assertTrue(fused.model().get("passes").asInt() > fit.model().get("passes").asInt());
    assertEquals(
        fit.model().get("options").get("input"), fused.model().get("options").get("input"));
    assertNoPath(Run.of(folder, "combine", "--from", fit.output.toString()), root);

    Files.delete(fit.output.resolve("model.json"));
    Run.of(folder, "fuse", "--from", fit.output.toString(), "--refine", "exact")
        .assertRefused(1, "model.json");
    Run alone = Run.of(folder, "fuse", "--from", fit.output.toString());
    assertTrue(alone.err, alone.status == 0 && alone.err.contains("without passes"));
  }
}
