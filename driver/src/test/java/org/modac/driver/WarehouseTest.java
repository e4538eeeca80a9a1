package org.modac.driver;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The copies come from the main method of {@code Writers}, in the tests of the mapper module. */
public class WarehouseTest {
  private static final Path COPIES = Path.of("src/test/resources/copies");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<List<String>> fit(Path input, String formula, String... options) throws IOException {
    return Run.fit(folder, input, "gaussian", formula, options).coefficients().stream()
        .map(CSVRecord::toList)
        .collect(Collectors.toList());
  }

  @Test
  public void allFormatsGiveTheSameTermsAndDigits() throws IOException {
    String formula = "y ~ x + factor(dose) + arm + smoker + day + cost";
    List<List<String>> expected = fit(COPIES.resolve("table.csv"), formula);
    assertEquals(7, expected.size());
    for (String copy : List.of("snappy.avro", "zstandard.parquet")) {
      assertEquals(copy, expected, fit(COPIES.resolve(copy), formula));
    }
  }

  @Test
  public void partitionFoldersAreStrata() throws IOException {
    Path table = folder.newFolder().toPath();
    Map<String, String> sites =
        Map.of("A", "table.csv", "B%2FC", "zstandard.avro", "D", "snappy.parquet");
    for (Map.Entry<String, String> site : sites.entrySet()) {
      Files.copy(
          COPIES.resolve(site.getValue()),
          Files.createDirectory(table.resolve("site=" + site.getKey())).resolve("part"));
    }
    Run run = Run.fit(folder, table, "gaussian", "y ~ x", "--strata", "site");
    Map<String, Double> slopes =
        run.table("strata.csv").stream()
            .filter(row -> row.get("term").equals("x"))
            .collect(
                Collectors.toMap(row -> row.get("stratum"), row -> Run.number(row, "estimate")));
    assertEquals(Set.of("A", "B/C", "D"), slopes.keySet());
    slopes.values().forEach(slope -> assertEquals(slopes.get("A"), slope, 1e-12));
  }
}
