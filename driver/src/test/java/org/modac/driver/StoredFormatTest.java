package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What an earlier release stored must keep opening. Never write the fixtures again. */
public class StoredFormatTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path VERSION_1 = Path.of("src/test/resources/format-1");

  /**
   * The release's {@code fit --strata site --fuse all} of a Poisson model with a 0/1 covariate,
   * with its {@code predict} and its {@code combine --fuse all}.
   */
  private static final Path FUSED = Path.of("src/test/resources/format-1-fused");

  /** A probit fit of a subset, with a spline. Its rows.R gives the commands. */
  private static final Path VERSION_2 = Path.of("src/test/resources/format-2");

  @Test
  public void version1OpensWhole() throws IOException {
    Run run = Run.of(folder, "fuse", "--from", VERSION_1.toString(), "--refine", "0");
    run.assertCoefficients(Run.read(VERSION_1.resolve("coefficients.csv")), 1e-9, 1e-9);
    var stored = new ObjectMapper().readTree(VERSION_1.resolve("model.json").toFile());
    for (String field : List.of("rows_used", "deviance", "null_deviance", "aic", "strata")) {
      assertEquals(field, stored.get(field).asDouble(), run.model().get(field).asDouble(), 1e-6);
    }
    var strata = Run.read(VERSION_1.resolve("strata.csv"));
    var again = run.table("strata.csv");
    for (int i = 0; i < strata.size(); i++) {
      assertEquals(
          Run.number(strata.get(i), "estimate"), Run.number(again.get(i), "estimate"), 1e-8);
    }
  }

  private static void assertSameCells(List<CSVRecord> expected, List<CSVRecord> got) {
    assertEquals(expected.size(), got.size());
    for (int i = 0; i < expected.size(); i++) {
      for (Map.Entry<String, String> cell : expected.get(i).toMap().entrySet()) {
        String value = got.get(i).get(cell.getKey());
        if (cell.getValue().matches("-?\\d.*")) {
          assertEquals(
              cell.getKey(), Double.parseDouble(cell.getValue()), Double.parseDouble(value), 1e-9);
        } else {
          assertEquals(cell.getValue(), value);
        }
      }
    }
  }

  @Test
  public void aFusedFitPredictsTheSameNumbers() throws IOException {
    Run run =
        Run.of(folder, "predict", "--from", FUSED + "/fit", "--input", FUSED + "/new-rows.csv");
    assertEquals(run.err, 0, run.status);
    assertSameCells(Run.read(FUSED.resolve("predictions.csv")), run.table("part-00000.csv"));
  }

  @Test
  public void aFusedFitCombinesToTheSameGroupsByItsCriterion() throws IOException {
    Run run =
        Run.of(folder, "combine", "--from", FUSED + "/fit", "--fuse", "all", "--criterion", "ebic");
    assertEquals(run.err, 0, run.status);
    assertSameCells(Run.read(FUSED.resolve("combined-fused.csv")), run.table("fused.csv"));
    run = Run.of(folder, "combine", "--from", FUSED + "/fit", "--fuse", "all");
    assertEquals(run.err, 0, run.status);
    // The slopes of x are near 1 at two sites and near −0.2 at the others.
    assertEquals("2", run.table("variation.csv").get(1).get("groups"));
  }

  @Test
  public void aFusedFitIsReportedAgain() throws IOException {
    Path copy = copyOf(FUSED.resolve("fit"));
    Run run = Run.plain("report", "--from", copy.toString());
    assertEquals(run.err, 0, run.status);
    assertTrue(run.out, run.out.contains("x: 2 groups"));
    assertTrue(Files.readString(copy.resolve("report.html")).contains("<svg"));
  }

  private Path copyOf(Path fit) throws IOException {
    Path copy = folder.newFolder().toPath();
    for (File file : fit.toFile().listFiles()) {
      Files.copy(file.toPath(), copy.resolve(file.getName()));
    }
    return copy;
  }

  @Test
  public void version2PredictsWithItsKnotsAndLink() throws IOException {
    Run run =
        Run.of(
            folder,
            "predict",
            "--from",
            VERSION_2 + "/fit",
            "--input",
            VERSION_2 + "/new-rows.csv");
    assertEquals(run.err, 0, run.status);
    assertSameCells(Run.read(VERSION_2.resolve("predictions.csv")), run.table("part-00000.csv"));
  }

  @Test
  public void version2CombinesToItself() throws IOException {
    Path fit = VERSION_2.resolve("fit");
    Run run = Run.of(folder, "combine", "--from", fit.toString());
    run.assertCoefficients(Run.read(fit.resolve("coefficients.csv")), 1e-6, 1e-6);
    JsonNode stored = new ObjectMapper().readTree(fit.resolve("model.json").toFile());
    for (String field : List.of("link", "bases", "rows_used", "rows_excluded")) {
      assertEquals(field, stored.required(field), run.model().get(field));
    }
  }

  @Test
  public void version2IsReportedWithItsCurve() throws IOException {
    Path copy = copyOf(VERSION_2.resolve("fit"));
    Run run = Run.plain("report", "--from", copy.toString());
    assertEquals(run.err, 0, run.status);
    String page = Files.readString(copy.resolve("report.html"));
    assertTrue(page.contains("with the probit link"));
    assertTrue(page.contains("<b>ns(age, df = 3)</b> shows a clear association"));
    assertTrue(page.contains("<svg class=\"curve\""));
  }

  @Test
  public void aDamagedFileIsRefusedByName() throws IOException {
    byte[] whole = Files.readAllBytes(VERSION_1.resolve("summaries.avro"));
    for (int length : new int[] {0, 100, whole.length - 20}) {
      Path file =
          Files.write(
              folder.newFolder().toPath().resolve("summaries.avro"), Arrays.copyOf(whole, length));
      Run.of(folder, "combine", "--from", file.toString())
          .assertRefused(1, file.toString(), "not a whole");
    }
  }
}
