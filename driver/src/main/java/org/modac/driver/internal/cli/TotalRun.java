package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.modac.avro.internal.records.FitRecord;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.pass.FusionJob;
import org.modac.driver.internal.pass.InputSpec;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.result.FitResult;
import org.modac.driver.internal.result.Headers;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.analysis.Renewal;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.model.Model;
import org.modac.tasks.internal.task.Flags;
import picocli.CommandLine.Model.CommandSpec;

/** A run of {@code fit --onto}: adds rows to an earlier fit, and writes the new total. */
final class TotalRun {
  /** In place of a folder: there is no total yet. */
  private static final String NONE = "none";

  private final CommandSpec command;
  private final Configuration conf;
  private final Console console;
  private final Optional<SavedFit> earlier;

  /** The options that say which model is fitted, given or taken from the earlier fit. */
  private final Map<String, List<String>> options = new LinkedHashMap<>();

  TotalRun(CommandSpec command, Configuration conf, Console console, String onto)
      throws IOException {
    this.command = command;
    this.conf = conf;
    this.console = console;
    earlier =
        onto.equals(NONE) ? Optional.empty() : Optional.of(SavedFit.open(conf, onto, "--onto"));
    Map<String, List<String>> given = OptionValues.of(command);
    // No one can read all of a total's rows, so it names no input.
    given.remove("input");
    options.putAll(given);
    if (!given.containsKey("formula")) {
      earlier.ifPresent(this::inherit);
    }
  }

  /** Takes the earlier fit's model and missing markers, but for the options that were typed. */
  private void inherit(SavedFit fit) {
    CommandSpec model = CommandSpec.forAnnotatedObject(new ModelOptions());
    fit.header
        .getOptions()
        .forEach(
            (name, values) -> {
              if ((name.equals("missing") || model.findOption("--" + name) != null)
                  && !command.commandLine().getParseResult().hasMatchedOption("--" + name)) {
                options.put(name, values);
              }
            });
  }

  /** Returns one of the command's groups of options. */
  private <T> T mixin(Class<T> type) {
    return command.mixins().values().stream()
        .map(CommandSpec::userObject)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }

  void run() throws IOException {
    InferenceOptions inference = mixin(InferenceOptions.class);
    OutputOptions output = mixin(OutputOptions.class);
    InputOptions input = mixin(InputOptions.class);
    Model typed = OptionValues.parse(options, new ModelOptions()).toModel();
    Model described = earlier.map(fit -> TotalCoding.adopt(typed, fit.model)).orElse(typed);
    Procedure fitting = mixin(MethodOptions.class).applyTo(inference.toProcedure(), described);
    Procedure fusing = mixin(FuseOptions.class).applyTo(fitting, described, command);
    fusing.check(described);
    double confidence = inference.confidence();
    options.getOrDefault("missing", List.of()).forEach(input::missingByDefault);
    earlier.ifPresent(fit -> input.following(fit.header.getOptions()));
    InputSpec spec = input.toSpec();
    List<String> read = new ArrayList<>(spec.paths);
    earlier.ifPresent(fit -> read.add(fit.name));
    try (OutputFolder folder = output.claim(conf, read)) {
      JobRunner runner = new JobRunner(conf, console, folder.work());
      TablePasses rows = new TablePasses(conf, runner, console, spec, described);
      TotalHeader header = new TotalHeader(earlier, rows);
      if (earlier.isPresent()) {
        rows.resume(earlier.get().model.design());
      }
      String label = output.path().getName();
      Renewal renewal = new Renewal(earlier.map(TotalRun::asEarlier), rows, label, fitting);
      mixin(DisclosureOptions.class).enforce(rows, console);
      FitSummary total = renewal.total();
      InputOptions.storeNotations(rows, options);
      options.put("covariance", List.of(Vocabulary.word(total.model.covariance())));
      // A total is a sum of fits, whichever method made each of them.
      options.keySet().removeAll(Set.of("method", "votes"));
      FitRecord.Builder record = header.with(renewal.added(), label).setOptions(options);
      List<String> remarks = new ArrayList<>(Headers.skipped(rows.tally()));
      remarks.addAll(header.warnings());
      renewal.warnings().stream().map(Flags::sentence).forEach(remarks::add);
      Analysis analysis =
          Analysis.ofSummaries(total, Optional.empty(), fusing, new FusionJob(runner));
      new FitResult(analysis, record.setJobs(runner.jobs()), remarks)
          .publish(confidence, folder, console);
    }
  }

  private static Renewal.Earlier asEarlier(SavedFit fit) {
    return new Renewal.Earlier(fit.name, fit.header.getSources().get(0).getName(), fit.summary);
  }
}
