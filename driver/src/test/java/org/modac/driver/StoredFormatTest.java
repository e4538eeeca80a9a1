package org.modac.driver;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What an earlier release stored must keep opening. Never write the fixtures again. */
public class StoredFormatTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final Path VERSION_1 = Path.of("src/test/resources/format-1");

  @Test
  public void version1OpensWhole() throws IOException {
    Run run = Run.of(folder, "fuse", "--from", VERSION_1.toString(), "--refine", "0");
    run.assertCoefficients(Run.read(VERSION_1.resolve("coefficients.csv")), 1e-9, 1e-9);
    var stored =
        new com.fasterxml.jackson.databind.ObjectMapper()
            .readTree(VERSION_1.resolve("model.json").toFile());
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
