package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.modac.avro.internal.records.FitRecord;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.result.FitResult;
import org.modac.driver.internal.result.StrataResult;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.ModacException;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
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
    description =
        "Find the strata that share an effect, from the summaries of a fit with --strata or of"
            + " combine.",
    footer = {"", "Example:", "  modac fuse --from out --fuse intercept,treatment --output groups"})
final class FuseCommand extends ModacCommand {
  @Spec private CommandSpec command;

  @Option(
      names = "--from",
      required = true,
      paramLabel = "DIR",
      description = "The folder of a stratified fit.")
  private String from;

  @Mixin private OutputOptions output;
  @Mixin private FuseOptions fusion;
  @Mixin private InferenceOptions inference;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {
    fusion.fuseAllByDefault();

    double confidence = inference.confidence();
    Refine refine = inference.refine();
    SavedFit saved = SavedFit.open(conf, from, ModelOptions::familyOf);
    fusion.check(command, saved.family());
    if (saved.strata().isEmpty()) {
      throw new ModacException(
          "The fit in " + from + " has no strata; fit it again with --strata.");
    }
    fusion.checkTerms(saved.design);
    try (OutputFolder folder = output.claim(conf, List.of(from))) {
      JobRunner runner = new JobRunner(conf, console, folder.work());
      PooledFit pooled = saved.restore();
      EarlierRows rows = new EarlierRows(saved, conf, runner, console);
      boolean refines = rows.exist() && refine.limit() > 0;
      if (!rows.exist() && !refine.isAuto() && refine.limit() > 0) {
        throw new ModacException(
            "The fit in "
                + from
                + " was combined from summaries and has no rows to refine on; leave out --refine.");
      }
      StrataResult strata =
          fusion.analyse(
              pooled, saved.design, saved.strata(), inference, refines ? rows : null, runner);
      FitRecord.Builder header =
          FitRecord.newBuilder(saved.header)
              .setPasses(saved.header.getPasses() + rows.passes())
              .setOptions(OptionValues.over(saved.header.getOptions(), command));
      new FitResult(pooled, strata, header, List.of()).publish(confidence, folder, console);
    }
  }
}
