package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.modac.avro.internal.records.FitRecord;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.pass.FusionJob;
import org.modac.driver.internal.result.FitResult;
import org.modac.driver.internal.stored.LocalOptions;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.ModacException;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code fuse} command. */
@Command(
    name = "fuse",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Find the strata that share an effect, in an earlier fit with strata.",
    footer = {
      "",
      "Without --fuse, every term is fused.",
      "",
      "Example:",
      "  modac fuse --from out --fuse intercept,treatment --output groups"
    })
final class FuseCommand extends ModacCommand {
  @Spec private CommandSpec command;

  @Option(
      names = "--from",
      required = true,
      paramLabel = "DIR",
      description = "The output folder of fit --strata or of combine.")
  private String from;

  @Mixin private OutputOptions output;
  @Mixin private FuseOptions fusion;
  @Mixin private InferenceOptions inference;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {
    fusion.fuseAllByDefault();

    double confidence = inference.confidence();
    Procedure asked = inference.toProcedure();
    SavedFit saved = SavedFit.open(conf, from).requireEstimates();
    Procedure procedure = fusion.applyTo(asked, saved.model, command);
    if (saved.summary.summaries.strata().isEmpty()) {
      throw new ModacException(
          "The fit in " + from + " has no strata; fit it again with --strata.");
    }
    FitRecord earlier = LocalOptions.restore(conf, saved);
    boolean hasRows = earlier.getOptions().containsKey("input") && earlier.getSources().size() == 1;
    if (!hasRows && !asked.refine().isAuto() && asked.refine().limit() > 0) {
      throw new ModacException(
          "The fit in "
              + from
              + (earlier.getSources().size() > 1
                  ? " was combined from summaries and has no rows to refine on"
                  : " has no rows to refine on, since no model.json beside it names them")
              + "; leave out --refine.");
    }
    if (!hasRows && asked.refine().isAuto() && earlier.getSources().size() == 1) {
      console.note(
          "No model.json beside the summaries names their rows, so they are fused without passes.");
    }
    try (OutputFolder folder = output.claim(conf, List.of(from))) {
      JobRunner runner = new JobRunner(conf, console, folder.work());
      EarlierRows rows = new EarlierRows(saved, earlier.getOptions(), conf, runner, console);
      Analysis analysis =
          Analysis.ofSummaries(
              saved.summary,
              hasRows ? Optional.of(rows) : Optional.empty(),
              procedure,
              new FusionJob(runner));
      FitRecord.Builder header =
          FitRecord.newBuilder(saved.header)
              .setJobs(runner.jobs())
              .setRequest(null)
              .setAnswers(List.of())
              .setPasses(saved.header.getPasses() + rows.passes())
              .setOptions(OptionValues.over(earlier.getOptions(), command));
      new FitResult(analysis, header, List.of()).publish(confidence, folder, console);
    }
  }
}
