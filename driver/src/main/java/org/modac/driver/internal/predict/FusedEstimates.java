package org.modac.driver.internal.predict;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.output.CsvTable;
import org.modac.driver.internal.result.TextTable;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.ModacException;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.predict.Predictor;
import org.modac.solver.internal.strata.GroupedModel;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataModel;

/** The fused estimates in a fit's folder. */
public final class FusedEstimates {
  private final FileSystem files;
  private final Path folder;

  private FusedEstimates(FileSystem files, Path folder) {
    this.files = files;
    this.folder = folder;
  }

  /**
   * Returns the estimates of a fit, if it was fused.
   *
   * @throws ModacException if it was, but only its summaries are there
   */
  public static Optional<FusedEstimates> of(Configuration conf, SavedFit fit) throws IOException {
    Path folder = new Path(fit.name);
    FileSystem files = folder.getFileSystem(conf);
    if (files.getFileStatus(folder).isDirectory() && files.exists(new Path(folder, "fused.csv"))) {
      return Optional.of(new FusedEstimates(files, folder));
    }
    if (fit.option("fuse").isPresent()) {
      throw new ModacException(
          "The fit in "
              + fit.name
              + " was fused, but its fused.csv is not there; give --from the whole folder, or add"
              + " --pooled.");
    }
    return Optional.empty();
  }

  /** Returns the fused model, with standard errors from the stored summaries of the strata. */
  public Predictor predictor(SavedFit saved, Console console) throws IOException {
    StrataFit fit =
        Analysis.ofSummaries(
                saved.summary,
                Optional.empty(),
                ModelRecords.procedureOf(saved.header),
                PathTracer.IN_MEMORY)
            .strata()
            .orElseThrow();
    double[][] coefficients = read(fit.model.basis, fit.model.labels, fit::isAliased);
    long moved = GroupedModel.strataFarFromOwnFit(fit, coefficients);
    if (moved > 0) {
      console.warn(
          "Fusion moved "
              + TextTable.count(moved, "stratum", "strata")
              + " far from the estimates at which the summaries were taken, so standard errors may"
              + " be off by more than 5%; fuse with a smaller penalty, or give --pooled.");
    }
    return GroupedModel.predictor(fit, coefficients);
  }

  /**
   * Returns the fused model of strata that share a baseline hazard, whose summaries yield no fit.
   */
  public Predictor coupled(SavedFit saved) throws IOException {
    PooledFit pooled = saved.summary.pooledFit();
    Basis centred = pooled.solution().basis();
    Basis basis = saved.option("no-center").isEmpty() ? centred : centred.uncentred();
    List<String> strata = StrataModel.labelsOf(saved.summary.summaries.strata());
    return Predictor.coupled(
        pooled, basis, strata, read(basis, strata, pooled.convergence()::isAliased));
  }

  private double[][] read(Basis basis, List<String> strata, IntPredicate aliased)
      throws IOException {
    checkCentres(basis);
    List<String> terms = basis.model().names();
    double[][] coefficients = new double[strata.size()][terms.size()];
    try {
      List<Map<String, String>> rows = CsvTable.read(files.open(new Path(folder, "fused.csv")));
      if (rows.size() != (long) terms.size() * strata.size()) {
        throw mismatch("fused.csv", null);
      }
      for (int i = 0; i < rows.size(); i++) {
        Map<String, String> row = rows.get(i);
        int j = i / strata.size();
        int k = i % strata.size();
        String estimate = row.getOrDefault("estimate", "");
        if (!terms.get(j).equals(row.get("term"))
            || !strata.get(k).equals(row.get("stratum"))
            || (estimate.isEmpty() && !aliased.test(j))) {
          throw mismatch("fused.csv", null);
        }
        coefficients[k][j] = CsvTable.number(estimate);
      }
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw mismatch("fused.csv", e);
    }
    return coefficients;
  }

  /** The estimates mean something only about the centres that the fit used. */
  private void checkCentres(Basis basis) throws IOException {
    JsonNode stored;
    try (InputStream in = files.open(new Path(folder, "model.json"))) {
      stored = new ObjectMapper().readTree(in).path("centers");
    }
    for (int j = 0; j < basis.size(); j++) {
      double centre = stored.path(basis.model().names().get(j)).asDouble();
      if (Math.abs(centre - basis.centre(j)) > 1e-9 * (1 + Math.abs(centre))) {
        throw mismatch("model.json", null);
      }
    }
  }

  private ModacException mismatch(String file, Throwable cause) {
    return new ModacException(
        new Path(folder, file)
            + " does not match the summaries beside it; run fuse again, or add --pooled.",
        cause);
  }
}
