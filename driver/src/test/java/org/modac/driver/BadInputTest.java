package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class BadInputTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void unknownColumn() throws IOException {
    fit("gaussian", "y ~ dosage", "2,3").assertRefused(1, "dosage", "did you mean 'dose'");
  }

  @Test
  public void badFormula() throws IOException {
    fit("gaussian", "y ~ (dose +", "2,3").assertRefused(2, "formula");
  }

  @Test
  public void responseOutOfRange() throws IOException {
    fit("poisson", "y ~ dose", "-4,3").assertRefused(1, "rows.csv", "line 42", "-4");
  }

  @Test
  public void textInNumericColumn() throws IOException {
    fit("gaussian", "y ~ dose", "1,high").assertRefused(1, "rows.csv", "line 42", "dose", "high");
  }

  @Test
  public void noRows() throws IOException {
    Run.fit(folder, Run.write(folder, List.of("y,dose")), "gaussian", "y ~ dose")
        .assertRefused(1, "rows");
  }

  @Test
  public void noCompleteRows() throws IOException {
    Run.fit(folder, Run.write(folder, List.of("y,dose", "1,NA", "NA,2")), "gaussian", "y ~ dose")
        .assertRefused(1, "2 lack a value");
  }

  @Test
  public void existingOutputIsKept() throws IOException {
    Run first = fit("gaussian", "y ~ dose", "2,3");
    Run second =
        Run.into(
            first.output,
            "fit",
            "--input",
            AgreementWithGlmTest.ROWS.toString(),
            "--formula",
            "y ~ x");
    assertEquals(second.err, 1, second.status);
    assertTrue(second.err, second.err.contains("--overwrite"));
    assertEquals("y ~ dose", first.model().get("formula").asText());
  }

  /** Fits forty good rows and then the given one, which is line 42. */
  private Run fit(String family, String formula, String lastRow) throws IOException {
    List<String> lines = new ArrayList<>(List.of("y,dose"));
    IntStream.range(0, 40).forEach(row -> lines.add(row % 3 + "," + row));
    lines.add(lastRow);
    Path input = Run.write(folder, lines);
    return Run.fit(folder, input, family, formula);
  }
}
