package org.modac.driver.internal.result;

import java.io.Closeable;
import java.io.IOException;
import org.modac.driver.internal.output.CsvTable;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.variation.Variation.Pattern;

/** Writes {@code variation.csv}: how each fused or random term varies between strata or groups. */
final class VariationFile implements Closeable {
  private final CsvTable table;

  VariationFile(OutputFolder folder) throws IOException {
    table =
        new CsvTable(
            folder.create("variation.csv"),
            "term",
            "pattern",
            "groups",
            "mean",
            "std_error",
            "tau",
            "tau_low",
            "tau_high");
  }

  void row(
      String term,
      Pattern pattern,
      int groups,
      double mean,
      double standardError,
      double tau,
      double[] interval)
      throws IOException {
    table.row(
        term, Vocabulary.word(pattern), groups, mean, standardError, tau, interval[0], interval[1]);
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
