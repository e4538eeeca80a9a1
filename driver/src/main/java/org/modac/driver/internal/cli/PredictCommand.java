package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.avro.internal.records.CoefficientRecord;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.pass.InputSpec;
import org.modac.driver.internal.predict.FusedEstimates;
import org.modac.driver.internal.predict.PredictJob;
import org.modac.driver.internal.predict.Tally;
import org.modac.driver.internal.stored.CommaList;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.formula.internal.encode.BadRows;
import org.modac.formula.internal.encode.StoredEncoding;
import org.modac.formula.internal.syntax.Formula;
import org.modac.mapper.internal.predict.PredictSpec;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.predict.Predictor;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.input.Table;
import org.modac.table.internal.rows.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code predict} command. */
@Command(
    name = "predict",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Predict every row of new files from a fit, with standard errors.",
    footer = {
      "",
      "No row is dropped. A bad row gets a note, and stops the job only if --on-bad-row fail is"
          + " given.",
      "",
      "Example:",
      "  modac predict --from out --input examples/trial.csv --keep site,age --output scores"
    })
final class PredictCommand extends ModacCommand {
  @Spec private CommandSpec command;

  @Option(
      names = "--from",
      required = true,
      paramLabel = "DIR",
      description = "The output folder of fit, fuse or combine.")
  private String from;

  @Option(
      names = "--keep",
      paramLabel = "COLS",
      description = "Input columns to copy to the output, comma-separated.")
  private String keep;

  @Option(
      names = "--pooled",
      description =
          "Use the pooled model of a fused fit, or the fixed effects alone of a mixed one.")
  private boolean pooled;

  @Option(
      names = "--strata",
      paramLabel = "COL",
      description =
          "The column that names each row's stratum or group; by default the one that the fit used.")
  private String strata;

  @Mixin private InputOptions input;
  @Mixin private OutputOptions output;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {
    List<String> kept = keep == null ? List.of() : CommaList.parse(keep, "--keep");
    SavedFit saved = SavedFit.open(conf, from).requireEstimates();
    Optional<FusedEstimates> fused = pooled ? Optional.empty() : FusedEstimates.of(conf, saved);
    boolean mixed = !pooled && saved.model.group().isPresent();
    UsageException.require(
        strata == null || fused.isPresent() || mixed,
        "--strata has no effect on a pooled model; leave it out, or predict from a fused or mixed fit.");
    String column =
        fused.isEmpty() ? null : strata == null ? saved.model.strata().orElse(null) : strata;
    UsageException.require(
        fused.isEmpty() || column != null,
        "The strata of the fit in "
            + from
            + " come from no column; name the column that holds their labels with --strata, or give"
            + " --pooled.");
    input.missingByDefault(saved.option("missing").orElse(null));
    InputSpec spec = input.following(saved.header.getOptions()).toSpec();
    BadRows badRows =
        command.commandLine().getParseResult().hasMatchedOption("--on-bad-row")
            ? spec.badRows
            : BadRows.SKIP;
    List<String> read = new ArrayList<>(spec.paths);
    read.add(from);
    try (OutputFolder folder = output.claim(conf, read)) {
      Table table = Table.open(conf, spec.paths, spec.read);
      column = mixed ? groupColumn(saved, table, console) : column;
      Design design = saved.model.design();
      StoredEncoding encoding =
          new StoredEncoding(
              Formula.parse(saved.model.formula()),
              mixed ? design : design.withRandom(List.of()),
              types(saved, column),
              column,
              table);
      kept = kept.stream().map(table::resolve).distinct().collect(Collectors.toList());
      table.notes().forEach(console::note);
      Predictor predictor =
          fused.isEmpty() ? unfusedModel(saved, mixed) : fusedModel(saved, fused.get(), console);
      Tally tally =
          new PredictJob(conf, console, folder, new PredictSpec(encoding, predictor, kept, badRows))
              .run(table, spec);
      folder.commit();
      tally.print(fused.isPresent() ? "fused model" : nameOfUnfused(saved), console);
    }
  }

  private String nameOfUnfused(SavedFit saved) {
    if (saved.model.group().isEmpty()) {
      return "pooled model";
    }
    return pooled ? "fixed effects alone" : "mixed model";
  }

  /** Returns the column of a mixed model's groups; null if the input does not have it. */
  private String groupColumn(SavedFit saved, Table table, Console console) {
    if (strata != null) {
      return strata;
    }
    String group = saved.model.group().orElseThrow();
    if (table.columns().stream().anyMatch(group::equalsIgnoreCase)) {
      return group;
    }
    console.note(
        "The input has no column "
            + group
            + ", so no row gets a group's effect; if another column holds the groups, name it with --strata.");
    return null;
  }

  private static Predictor fusedModel(SavedFit saved, FusedEstimates fused, Console console)
      throws IOException {
    if (Scheme.of(saved.model.family()).couplesStrata()) {
      console.note("A fused model with --baseline common gives no standard errors; --pooled does.");
      return fused.coupled(saved);
    }
    return fused.predictor(saved, console);
  }

  private static Predictor unfusedModel(SavedFit saved, boolean mixed) {
    double[] estimates =
        saved.header.getCoefficients().stream()
            .mapToDouble(CoefficientRecord::getEstimate)
            .toArray();
    PooledFit fit = saved.summary.pooledFit();
    if (mixed) {
      return Predictor.mixed(fit, estimates, saved.model.design());
    }
    return ModelRecords.sourceOf(saved.header) == FitSummary.Source.VOTES
        ? Predictor.withoutErrors(fit, estimates)
        : Predictor.pooled(fit, estimates);
  }

  /** Returns the fit's column types. Another column of strata is read as the fit's own was. */
  private static Map<String, Catalog.Type> types(SavedFit saved, String strata) {
    Map<String, Catalog.Type> types = new HashMap<>();
    saved
        .header
        .getColumnTypes()
        .forEach(
            (column, type) ->
                types.put(column, Catalog.Type.valueOf(type.toUpperCase(Locale.ROOT))));
    if (strata != null && types.keySet().stream().noneMatch(strata::equalsIgnoreCase)) {
      types.put(
          strata,
          types.keySet().stream()
              .filter(
                  column ->
                      column.equalsIgnoreCase(
                          saved.model.group().or(saved.model::strata).orElse(null)))
              .findFirst()
              .map(types::get)
              .orElse(Catalog.Type.TEXT));
    }
    return types;
  }
}
