package org.modac.driver.internal.result;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.SourceRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.driver.internal.output.CsvTable;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.report.Report;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.fit.FittedCurve;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.RunningTotal;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.inference.TermTest;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.summary.Total;

/** Writes the files of a pooled fit. */
public final class FitFiles {
  private static final Set<String> REPEATABLE = Set.of("input", "levels", "from", "notation");

  /** The covariance matrix of this many coefficients is already 80 MB of text. */
  static final int MAX_COVARIANCE = 2000;

  private FitFiles() {}

  public static void write(FitResult result, double confidence, OutputFolder folder)
      throws IOException {
    writeCoefficients(
        result.coefficients,
        result::reference,
        result.hasOwnDegrees(),
        confidence,
        folder.create("coefficients.csv"));
    writeTerms(result.terms, folder);
    CurveFile.write(
        result.curves, curve -> reference(curve, result).criticalValue(confidence), folder);
    if (result.coefficients.size() <= MAX_COVARIANCE) {
      writeCovariance(result, folder);
    }
    new ObjectMapper()
        .writerWithDefaultPrettyPrinter()
        .writeValue(folder.create("model.json"), model(result));
    if (result.strata != null) {
      StrataFiles.write(result.strata, confidence, folder);
    }
    if (result.mixed != null) {
      MixedFiles.write(result.mixed, folder);
    }
    if (!result.goodness.isEmpty()) {
      writeGoodness(result.goodness, folder.create("goodness.csv"));
    }
    if (result.round.isPresent()) {
      result.round.get().write(result.stored.header, folder);
    }
    result.stored.write(folder.create(StoredFit.FILE));
  }

  /** A curve's band has the degrees of freedom of its term's test. */
  private static Reference reference(FittedCurve curve, FitResult result) {
    return result.terms.stream()
        .filter(test -> test.term.equals(curve.term) && test.denominatorDf != 0)
        .map(test -> Reference.student(test.denominatorDf))
        .findFirst()
        .orElse(Reference.NORMAL);
  }

  private static void writeGoodness(List<WaldTest> tests, OutputStream out) throws IOException {
    try (CsvTable table = new CsvTable(out, "stratum", "statistic", "df", "p_value")) {
      for (WaldTest test : tests) {
        table.row(test.name, test.statistic, test.df, test.pValue());
      }
    }
  }

  /** Writes the tests that terms are equal in all strata, each with its kind. */
  static void writeHomogeneity(List<WaldTest> tests, OutputStream out) throws IOException {
    try (CsvTable table = new CsvTable(out, "term", "statistic", "df", "p_value", "test")) {
      for (WaldTest test : tests) {
        table.row(test.name, test.statistic, test.df, test.pValue(), test.kind.label());
      }
    }
  }

  private static void writeTerms(List<TermTest> tests, OutputFolder folder) throws IOException {
    try (CsvTable table =
        new CsvTable(folder.create("terms.csv"), "term", "statistic", "df", "p_value")) {
      for (TermTest test : tests) {
        table.row(test.term, test.statistic, test.df, test.pValue());
      }
    }
  }

  private static void writeCovariance(FitResult result, OutputFolder folder) throws IOException {
    IntFunction<double[]> covariances = result.fit.covariances();
    String[] header =
        Stream.concat(Stream.of("term"), result.coefficients.stream().map(row -> row.term))
            .toArray(String[]::new);
    try (CsvTable table = new CsvTable(folder.create("covariance.csv"), header)) {
      for (int j = 1; j < header.length; j++) {
        table.row(
            Stream.concat(Stream.of(header[j]), Arrays.stream(covariances.apply(j - 1)).boxed())
                .toArray());
      }
    }
  }

  static void writeCoefficients(
      List<Coefficient> rows,
      IntFunction<Reference> references,
      boolean withDegrees,
      double confidence,
      OutputStream out)
      throws IOException {
    List<String> header =
        new ArrayList<>(
            List.of(
                "term",
                "estimate",
                "std_error",
                "statistic",
                "p_value",
                "conf_low",
                "conf_high",
                "one_pass_estimate",
                "note"));
    if (withDegrees) {
      header.add("df");
    }
    try (CsvTable table = new CsvTable(out, header.toArray(new String[0]))) {
      for (int j = 0; j < rows.size(); j++) {
        Coefficient row = rows.get(j);
        Reference reference = references.apply(j);
        double margin = reference.criticalValue(confidence) * row.standardError;
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    row.term,
                    row.estimate,
                    row.standardError,
                    row.statistic(),
                    reference.pValue(row.statistic()),
                    row.estimate - margin,
                    row.estimate + margin,
                    row.onePassEstimate,
                    row.note.word()));
        if (withDegrees) {
          cells.add(reference.df());
        }
        table.row(cells.toArray());
      }
    }
  }

  private static Map<String, Object> model(FitResult result) {
    FitRecord header = result.stored.header;
    PooledFit fit = result.fit;
    Map<String, Object> options = new TreeMap<>();
    header
        .getOptions()
        .forEach(
            (name, values) ->
                options.put(name, REPEATABLE.contains(name) ? values : values.get(0)));
    Map<String, Object> model = new LinkedHashMap<>();
    model.put("format_version", StoredFit.FORMAT_VERSION);
    model.put("formula", result.option("formula"));
    model.put("family", fit.family().name());
    model.put("link", Vocabulary.word(fit.family().link()));
    model.put("ratio_name", fit.family().ratioName());
    model.put("options", options);
    model.put("response", header.getResponse());
    model.put("response_levels", header.getResponseLevels());
    if (!header.getBases().isEmpty()) {
      Map<String, Object> bases = new TreeMap<>();
      header
          .getBases()
          .forEach((label, basis) -> bases.put(label, new TreeMap<>(basis.getParameters())));
      model.put("bases", bases);
    }
    if (result.shortfall != null) {
      model.put(Report.NO_ESTIMATES, result.shortfall);
    }
    model.put("rows_used", fit.rows());
    model.put("rows_missing", header.getRowsMissing());
    model.put("rows_skipped", header.getRowsSkipped());
    model.put("rows_excluded", header.getRowsExcluded());
    model.put("rows_zero_weight", (long) fit.summary().get(Total.ZERO_WEIGHT_ROWS));
    model.put("blocks", header.getBlocks());
    model.put("passes", header.getPasses());
    model.put("jobs", header.getJobs());
    model.put("converged", header.getConverged());
    result.round.ifPresent(round -> model.putAll(round.facts()));
    if (RunningTotal.isOne(fit.summary())) {
      model.put("renewal_distance", finite(RunningTotal.distance(fit.family(), fit.summary())));
    }
    model.put(
        "steps",
        fit.convergence().steps.stream().map(FitFiles::finite).collect(Collectors.toList()));
    model.put("statistic", result.reference(0).symbol());
    model.put("df_residual", fit.residualDf());
    model.put("deviance", finite(fit.deviance()));
    model.put("null_deviance", finite(fit.nullDeviance()));
    model.put("aic", finite(fit.aic()));
    model.put("dispersion", finite(fit.dispersion()));
    if (fit.hasEstimates()) {
      model.putAll(Scheme.of(fit.family()).facts(fit.summary()));
    }
    if (result.mixed != null) {
      model.putAll(MixedFiles.describe(result.mixed));
    }
    WaldTest test = result.missingAtRandom;
    if (test != null && test.df > 0) {
      model.put(
          "mcar_test",
          new TreeMap<>(
              Map.of("statistic", test.statistic, "df", test.df, "p_value", test.pValue())));
    }
    model.put(
        "sources",
        header.getSources().stream().map(SourceRecord::getName).collect(Collectors.toList()));
    if (result.strata != null) {
      model.putAll(StrataFiles.describe(result.strata));
    }
    model.put("warnings", result.warnings);
    return model;
  }

  /** JSON has no NaN. */
  static Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
