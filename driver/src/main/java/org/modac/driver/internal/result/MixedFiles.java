package org.modac.driver.internal.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modac.driver.internal.output.CsvTable;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.report.Report;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.mixed.GroupEffect;
import org.modac.solver.internal.mixed.MixedFit;
import org.modac.solver.internal.variation.Variation.Pattern;

/** Writes the files on a mixed model's random terms. */
final class MixedFiles {
  private MixedFiles() {}

  static void write(MixedResult result, OutputFolder folder) throws IOException {
    writeVariation(result, folder);
    writeEffects(result, folder);
  }

  private static void writeVariation(MixedResult result, OutputFolder folder) throws IOException {
    MixedFit random = result.random;
    try (VariationFile table = new VariationFile(folder)) {
      for (int j = 0; j < random.terms().size(); j++) {
        Optional<Coefficient> mean = result.mean(j);
        boolean varies = random.tau(j) != 0;
        table.row(
            random.terms().get(j),
            varies ? Pattern.SPREAD : Pattern.SAME,
            varies ? random.groupCount() : 1,
            mean.map(row -> row.estimate).orElse(Double.NaN),
            mean.map(row -> row.standardError).orElse(Double.NaN),
            random.tau(j),
            new double[] {random.tauLow(j), random.tauHigh(j)});
      }
    }
  }

  private static void writeEffects(MixedResult result, OutputFolder folder) throws IOException {
    List<String> terms = result.random.terms();
    List<String> labels = new ArrayList<>(result.groups.keySet());
    labels.sort(LevelOrder.natural(labels));
    try (CsvTable table =
        new CsvTable(folder.create(Report.RANDOM), "term", "stratum", "estimate", "std_error")) {
      for (int j = 0; j < terms.size(); j++) {
        for (String label : labels) {
          GroupEffect effect = result.groups.get(label);
          table.row(terms.get(j), label, effect.estimate[j], Math.sqrt(effect.covariance[j][j]));
        }
      }
    }
  }

  /** Returns the entries of {@code model.json}. */
  static Map<String, Object> describe(MixedResult result) {
    MixedFit random = result.random;
    Map<String, Object> taus = new LinkedHashMap<>();
    List<Object> correlations = new ArrayList<>();
    for (int j = 0; j < random.terms().size(); j++) {
      taus.put(random.terms().get(j), random.tau(j));
      for (int k = 0; k < j; k++) {
        if (random.areCorrelated(j, k)) {
          Map<String, Object> pair = new LinkedHashMap<>();
          pair.put("terms", List.of(random.terms().get(k), random.terms().get(j)));
          pair.put("correlation", FitFiles.finite(random.correlation(j, k)));
          correlations.add(pair);
        }
      }
    }
    Map<String, Object> part = new LinkedHashMap<>();
    part.put("group", result.group);
    part.put("groups", random.groupCount());
    part.put("method", random.isRestricted() ? "reml" : "laplace");
    part.put("tau", taus);
    part.put("confidence", random.confidence());
    part.put("correlations", correlations);
    part.put("residual_sd", result.hasResidual() ? FitFiles.finite(random.sigma()) : null);
    part.put("singular", random.isSingular());

    Map<String, Object> entries = new LinkedHashMap<>();
    // As lme4's df.residual, which also counts the variances.
    entries.put(
        "df_residual", result.fixed.rows() - result.fixed.rank() - random.varianceParameters());
    entries.put("df_method", result.hasOwnDegrees() ? "satterthwaite" : "asymptotic");
    entries.put("log_likelihood", FitFiles.finite(random.logLikelihood()));
    random
        .theta()
        .ifPresent(theta -> entries.put("theta", Double.isInfinite(theta) ? "infinite" : theta));
    entries.put("random", part);
    return entries;
  }
}
