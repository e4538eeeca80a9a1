package org.modac.driver.internal.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modac.driver.internal.output.CsvTable;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.report.Report;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.fusion.Step;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.Group;
import org.modac.solver.internal.strata.Inestimable;
import org.modac.solver.internal.strata.RandomEffects;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataModel;
import org.modac.solver.internal.variation.Posterior;
import org.modac.solver.internal.variation.Variation;

/** Writes the files on strata and their fusion. */
final class StrataFiles {
  /** More solution paths than this cannot be told apart in a chart. */
  private static final int PATHS_KEPT = 60;

  private final StrataFit fit;
  private final FusedFit fused;
  private final List<Coefficient> adjusted;
  private final StrataModel model;
  private final OutputFolder folder;
  private final double confidence;
  private final Map<Long, Double> criticalValues = new HashMap<>();

  private StrataFiles(StrataResult result, double confidence, OutputFolder folder) {
    fit = result.fit;
    fused = result.fused;
    adjusted = result.adjusted.coefficients();
    model = fit.model;
    this.confidence = confidence;
    this.folder = folder;
  }

  static void write(StrataResult result, double confidence, OutputFolder folder)
      throws IOException {
    StrataFiles files = new StrataFiles(result, confidence, folder);
    files.writeStrata();
    FitFiles.writeCoefficients(
        result.adjusted.coefficients(),
        result.adjusted::reference,
        false,
        confidence,
        folder.create("adjusted.csv"));
    FitFiles.writeHomogeneity(result.homogeneity, folder.create("homogeneity.csv"));
    if (result.fused != null) {
      files.writeVariation();
      files.writeFused();
      files.writeGroups();
      files.writePath();
      files.writeMerges();
      files.writeSolutions(result.homogeneity);
    }
  }

  /** Returns the entries of {@code model.json}. */
  static Map<String, Object> describe(StrataResult result) {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("strata", result.fit.model.layout.strata);
    entries.put("centers", new TreeMap<>(result.fit.model.basis.centres()));
    if (result.fused != null) {
      Map<String, Object> fusion = new LinkedHashMap<>();
      fusion.put("penalty", result.fused.options().shape.name().toLowerCase(Locale.ROOT));
      fusion.put("criterion", result.fused.options().criterion.name().toLowerCase(Locale.ROOT));
      fusion.put("lambda", result.fused.lambda());
      entries.put("fusion", fusion);
    }
    return entries;
  }

  private double margin(double standardError, long df) {
    return standardError
        * criticalValues.computeIfAbsent(
            df,
            known ->
                (df > 0 ? Reference.student((double) df) : Reference.NORMAL)
                    .criticalValue(confidence));
  }

  private void writeStrata() throws IOException {
    try (CsvTable table =
        new CsvTable(
            folder.create("strata.csv"),
            "term",
            "stratum",
            "rows",
            "estimate",
            "std_error",
            "note")) {
      for (int f = 0; f < model.layout.fused; f++) {
        for (int k = 0; k < model.layout.strata; k++) {
          Inestimable.Reason trouble = fit.whyInestimable(f, k);
          table.row(
              model.name(f),
              model.labels.get(k),
              fit.rows(k),
              fit.estimate(f, k),
              fit.standardError(f, k),
              trouble == null ? "" : trouble.name().toLowerCase(Locale.ROOT));
        }
      }
    }
  }

  private void writeVariation() throws IOException {
    RandomEffects random = fit.randomEffects();
    try (VariationFile table = new VariationFile(folder)) {
      for (int f = 0; f < model.layout.fused; f++) {
        Variation verdict = fused.marginal().variation(f);
        double[] interval = random.distribution(f).deviationInterval(confidence);
        table.row(
            model.name(f),
            verdict.pattern(),
            verdict.groupCount(),
            random.mean(f),
            Math.sqrt(random.covarianceOfMeans(f, f)),
            Math.sqrt(random.distribution(f).variance()),
            interval);
      }
    }
  }

  private void writeFused() throws IOException {
    try (CsvTable table =
        new CsvTable(
            folder.create("fused.csv"),
            "term",
            "stratum",
            "group",
            "estimate",
            "debiased_estimate",
            "std_error",
            "conf_low",
            "conf_high",
            "probability",
            "shrunken_estimate",
            "shrunken_low",
            "shrunken_high",
            "shrunken_std_error")) {
      for (int j = 0; j < model.basis.size(); j++) {
        int column = model.columnOf(j);
        List<Object> values = null;
        for (int k = 0; k < model.layout.strata; k++) {
          values =
              k == 0 || (column >= 0 && column < model.layout.fused)
                  ? fusedValues(j, column, k)
                  : values;
          table.row(
              Stream.concat(
                      Stream.of(model.basis.model().names().get(j), model.labels.get(k)),
                      values.stream())
                  .toArray());
        }
      }
    }
  }

  /** Returns the cells after the term and the stratum. Only marginal groups have the last five. */
  private List<Object> fusedValues(int basisColumn, int column, int stratum) {
    boolean marginal = fused.options().isMarginal();
    if (column < 0) {
      Double held = fit.isAliased(basisColumn) ? null : fused.slopes(stratum)[basisColumn];
      return Arrays.asList(
          1, held, null, null, null, null, null, marginal ? held : null, null, null, null);
    }
    // Such a column is common, and the adjusted table has its de-biased slope in the user's terms.
    boolean sheared = model.basis.takesUpShear(basisColumn);
    Coefficient debiased = sheared ? adjusted.get(basisColumn) : fused.debiased(column, stratum);
    double estimate =
        sheared ? fused.slopes(stratum)[basisColumn] : fused.estimate(column, stratum);
    double margin = margin(debiased.standardError, fit.df(column, stratum));
    List<Object> cells =
        new ArrayList<>(
            List.of(
                fused.groups.group(column, stratum),
                estimate,
                debiased.estimate,
                debiased.standardError,
                debiased.estimate - margin,
                debiased.estimate + margin));
    if (!marginal) {
      cells.addAll(Arrays.asList(null, null, null, null, null));
    } else if (column < model.layout.fused) {
      Posterior shrunken = fused.marginal().shrunken(column, stratum);
      double[] interval = shrunken.interval(confidence);
      cells.addAll(
          List.of(
              fused.marginal().variation(column).probability(stratum),
              shrunken.mean(),
              interval[0],
              interval[1],
              Math.sqrt(shrunken.variance())));
    } else {
      double error = Math.sqrt(fit.randomEffects().varianceOfSlope(model, basisColumn));
      double half = margin(error, fit.df(column, stratum));
      cells.addAll(List.of(1.0, estimate, estimate - half, estimate + half, error));
    }
    return cells;
  }

  private void writeGroups() throws IOException {
    try (CsvTable table =
        new CsvTable(
            folder.create("groups.csv"),
            "term",
            "group",
            "strata",
            "rows",
            "estimate",
            "refitted_estimate",
            "honest_estimate",
            "std_error",
            "conf_low",
            "conf_high")) {
      for (int f = 0; f < model.layout.fused; f++) {
        int number = 0;
        for (Group group : fused.groupsOf(f)) {
          double honest = group.honest == null ? Double.NaN : group.honest.estimate;
          double error = group.honest == null ? Double.NaN : group.honest.standardError;
          table.row(
              model.name(f),
              ++number,
              group.members.size(),
              group.rows,
              group.estimate,
              group.refitted,
              honest,
              error,
              honest - margin(error, 0),
              honest + margin(error, 0));
        }
      }
    }
  }

  private void writePath() throws IOException {
    Stream<String> terms =
        IntStream.range(0, model.layout.fused).mapToObj(f -> "groups_" + model.name(f));
    FusionPath path = fused.path();
    int selected = fused.selectedStep();
    try (CsvTable table =
        new CsvTable(
            folder.create("path.csv"),
            Stream.concat(Stream.of("lambda", "criterion", "df", "selected"), terms)
                .toArray(String[]::new))) {
      for (int s = 0; s < path.steps.size(); s++) {
        Step step = path.steps.get(s);
        table.row(
            Stream.<Object>concat(
                    Stream.of(step.lambda, step.criterion, step.df, s == selected ? 1 : 0),
                    Arrays.stream(step.groups).boxed())
                .toArray());
      }
    }
  }

  private void writeMerges() throws IOException {
    try (CsvTable table =
        new CsvTable(folder.create("merges.csv"), "term", "stratum", "next_stratum", "lambda")) {
      for (int f = 0; f < model.layout.fused; f++) {
        int[] order = fused.path().order(f);
        double[] lambdas = fused.path().mergeLambdas(f);
        for (int i = 0; i < lambdas.length; i++) {
          table.row(
              model.name(f),
              model.labels.get(order[i]),
              model.labels.get(order[i + 1]),
              lambdas[i]);
        }
      }
    }
  }

  /** Writes the paths of the terms that the report draws, for strata evenly spaced by rank. */
  private void writeSolutions(List<WaldTest> equality) throws IOException {
    int[] columns =
        IntStream.range(0, model.layout.fused)
            .boxed()
            .sorted(Comparator.comparingDouble(f -> equality.get(f).pValue()))
            .limit(Report.TERMS_DRAWN)
            .mapToInt(f -> f)
            .sorted()
            .toArray();
    double[] lambdas = fused.path().sketchLambdas();
    int kept = Math.min(PATHS_KEPT, model.layout.strata);
    try (CsvTable table =
        new CsvTable(folder.create(Report.SOLUTIONS), "term", "stratum", "lambda", "estimate")) {
      for (int f : columns) {
        int[] order = fused.path().order(f);
        for (int i = 0; i < kept; i++) {
          int stratum = order[i * (order.length - 1) / Math.max(1, kept - 1)];
          float[] estimates = fused.path().sketch(f, stratum);
          for (int s = 0; s < lambdas.length; s++) {
            table.row(model.name(f), model.labels.get(stratum), lambdas[s], estimates[s]);
          }
        }
      }
    }
  }
}
