package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.modac.avro.internal.records.FitRecord;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.pass.FusionJob;
import org.modac.driver.internal.result.FitResult;
import org.modac.driver.internal.result.RoundResult;
import org.modac.driver.internal.stored.Merger;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.driver.internal.stored.SourceNames;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.rounds.Round;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code combine} command. */
@Command(
    name = "combine",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Merge the fits of one model at several sites, from their summaries alone.",
    footer = {
      "",
      "If another round is needed, send request.json from the output to the sites, which answer it with"
          + " fit --request. combine reads no rows, so --refine does not apply.",
      "",
      "Example:",
      "  modac combine --from north south/summaries.avro --fuse all --output both"
    })
final class CombineCommand extends ModacCommand {
  @Spec private CommandSpec command;

  @Option(
      names = "--from",
      required = true,
      arity = "1..*",
      paramLabel = "DIR",
      description = "The fits: folders, summaries.avro files, or globs. Repeatable.")
  private List<String> from;

  @Mixin private OutputOptions output;
  @Mixin private FuseOptions fusion;
  @Mixin private InferenceOptions inference;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {

    double confidence = inference.confidence();
    Procedure asked = inference.toProcedure();
    UsageException.require(
        asked.refine().isAuto() || asked.refine().limit() == 0,
        "combine has no rows to refine on; leave out --refine.");
    try (OutputFolder folder = output.claim(conf, from)) {
      List<String> places = SavedFit.expand(conf, from);
      Merger merger = new Merger(SourceNames.of(places));
      for (String place : places) {
        merger.add(SavedFit.open(conf, place));
      }
      JobRunner runner = new JobRunner(conf, console, folder.work());
      Round round =
          new Round(
              merger.replies(),
              fusion.applyTo(asked, merger.model(), command),
              new FusionJob(runner));
      FitRecord.Builder header = merger.header().setJobs(runner.jobs());
      RoundResult next =
          RoundResult.atCentre(
              round,
              header.getOptions(),
              OptionValues.typed(command, Set.of("from")),
              output.path().toString());
      header.setOptions(OptionValues.over(header.getOptions(), command));
      new FitResult(round.analysis, header, merger.warnings(round), Optional.of(next))
          .publish(confidence, folder, console);
    }
  }
}
