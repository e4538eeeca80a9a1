package org.modac.driver.internal.predict;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fusion.Criterion;
import org.modac.solver.internal.predict.Predictor;
import org.modac.solver.internal.strata.GroupedModel;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.ShrunkenModel;
import org.modac.solver.internal.strata.StrataBasis;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataModel;
import org.modac.solver.internal.variation.Variation;

/** The fused estimates in a fit's folder. */
public final class FusedEstimates {
  private static final String FUSED = "fused.csv";
  private static final String VARIATION = "variation.csv";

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
    if (files.getFileStatus(folder).isDirectory() && files.exists(new Path(folder, FUSED))) {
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
    if (isMarginal(saved)) {
      return ShrunkenModel.predictor(
          fit, readShrunken(fit.model.basis, fit.model.labels, fit::isAliased));
    }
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
    Basis centred =
        new StrataBasis(
                pooled,
                saved.model.design(),
                ModelRecords.procedureOf(saved.header).strataOptions())
            .centred;
    Basis basis = saved.option("no-center").isEmpty() ? centred : centred.uncentred();
    List<String> strata = StrataModel.labelsOf(saved.summary.summaries.strata());
    IntPredicate aliased = pooled.convergence()::isAliased;
    if (!isMarginal(saved)) {
      return Predictor.coupled(pooled, basis, strata, read(basis, strata, aliased));
    }
    basis = withStoredZeros(basis, aliased);
    return Predictor.coupled(
        pooled,
        basis,
        strata,
        ShrunkenModel.coefficients(basis, readShrunken(basis, strata, aliased)));
  }

  private static boolean isMarginal(SavedFit saved) {
    return saved
        .option(ModelRecords.key(Setting.CRITERION))
        .filter(Criterion.MARGINAL.name()::equalsIgnoreCase)
        .isPresent();
  }

  /** Measures from 0 the quantities that the fit did not centre, which are its 0/1 columns. */
  private Basis withStoredZeros(Basis basis, IntPredicate aliased) throws IOException {
    JsonNode stored = storedCentres();
    Map<String, Double> origins = new HashMap<>(basis.origins());
    for (int j = 0; j < basis.size(); j++) {
      if (basis.centre(j) != 0 && stored.path(basis.model().names().get(j)).asDouble() == 0) {
        origins.put(basis.model().columns().get(j).quantity(), 0.0);
      }
    }
    return origins.equals(basis.origins()) ? basis : new Basis(basis.model(), origins, aliased);
  }

  /** Returns the groups' values, per stratum and column. */
  private double[][] read(Basis basis, List<String> strata, IntPredicate aliased)
      throws IOException {
    List<Map<String, String>> rows = readFused(basis, strata);
    double[][] coefficients = new double[strata.size()][basis.size()];
    for (int i = 0; i < rows.size(); i++) {
      int j = i / strata.size();
      coefficients[i % strata.size()][j] = number(FUSED, rows.get(i), "estimate", aliased.test(j));
    }
    return Arrays.stream(coefficients).map(basis::fromSlopes).toArray(double[][]::new);
  }

  private List<ShrunkenModel.Reported> readShrunken(
      Basis basis, List<String> strata, IntPredicate aliased) throws IOException {
    List<Map<String, String>> rows = readFused(basis, strata);
    Map<String, Map<String, String>> variation = new HashMap<>();
    readTable(VARIATION).forEach(row -> variation.put(row.get("term"), row));
    List<ShrunkenModel.Reported> columns = new ArrayList<>();
    int count = strata.size();
    for (int j = 0; j < basis.size(); j++) {
      Map<String, String> overall = variation.get(basis.model().names().get(j));
      double[] estimates = new double[count + 1];
      double[] errors = new double[count + 1];
      for (int k = 0; k < count; k++) {
        Map<String, String> row = rows.get(j * count + k);
        estimates[k] = number(FUSED, row, "shrunken_estimate", aliased.test(j));
        errors[k] = number(FUSED, row, "shrunken_std_error", true);
      }
      if (overall == null) {
        if (Arrays.stream(estimates, 0, count).distinct().count() > 1) {
          throw mismatch(VARIATION, null);
        }
        estimates[count] = estimates[0];
        errors[count] = errors[0];
        columns.add(new ShrunkenModel.Reported(estimates, errors, 0, false));
      } else {
        estimates[count] = number(VARIATION, overall, "mean", false);
        errors[count] = number(VARIATION, overall, "std_error", true);
        columns.add(
            new ShrunkenModel.Reported(
                estimates,
                errors,
                number(VARIATION, overall, "tau", false),
                !Variation.Pattern.SAME.name().equalsIgnoreCase(overall.get("pattern"))));
      }
    }
    return columns;
  }

  /** Returns the rows of fused.csv, which must hold every stratum for each column in turn. */
  private List<Map<String, String>> readFused(Basis basis, List<String> strata) throws IOException {
    checkCentres(basis);
    List<String> terms = basis.model().names();
    List<Map<String, String>> rows = readTable(FUSED);
    if (rows.size() != (long) terms.size() * strata.size()) {
      throw mismatch(FUSED, null);
    }
    for (int i = 0; i < rows.size(); i++) {
      if (!terms.get(i / strata.size()).equals(rows.get(i).get("term"))
          || !strata.get(i % strata.size()).equals(rows.get(i).get("stratum"))) {
        throw mismatch(FUSED, null);
      }
    }
    return rows;
  }

  private List<Map<String, String>> readTable(String file) throws IOException {
    Path path = new Path(folder, file);
    if (!files.exists(path)) {
      throw new ModacException(
          path + " is not there; give --from the whole folder, or add --pooled.");
    }
    try {
      return CsvTable.read(files.open(path));
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw mismatch(file, e);
    }
  }

  private double number(String file, Map<String, String> row, String column, boolean mayBeEmpty) {
    String cell = row.get(column);
    if (cell == null || (cell.isEmpty() && !mayBeEmpty)) {
      throw mismatch(file, null);
    }
    try {
      return CsvTable.number(cell);
    } catch (IllegalArgumentException e) {
      throw mismatch(file, e);
    }
  }

  private JsonNode storedCentres() throws IOException {
    try (InputStream in = files.open(new Path(folder, "model.json"))) {
      return new ObjectMapper().readTree(in).path("centers");
    }
  }

  /** The estimates mean something only about the centres that the fit used. */
  private void checkCentres(Basis basis) throws IOException {
    JsonNode stored = storedCentres();
    Map<String, Double> centres = basis.centres();
    for (String name : basis.model().names()) {
      double centre = stored.path(name).asDouble();
      if (Math.abs(centre - centres.getOrDefault(name, 0.0)) > 1e-9 * (1 + Math.abs(centre))) {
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
