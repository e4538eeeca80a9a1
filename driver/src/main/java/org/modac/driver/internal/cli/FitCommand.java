package org.modac.driver.internal.cli;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.pass.InputSpec;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.result.FitFiles;
import org.modac.driver.internal.result.FitPrinter;
import org.modac.driver.internal.result.FitResult;
import org.modac.mapper.internal.encode.ModelRequest;
import org.modac.solver.internal.design.UsageException;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Total;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The {@code fit} command. */
@Command(
    name = "fit",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Fit a regression model to files of rows.",
    footer = {
      "",
      "Example:",
      "  modac fit --input examples/trial.csv --family binomial \\",
      "    --formula 'recovered ~ age + sex + treatment' --output out"
    })
final class FitCommand extends ModacCommand {
  @Spec private CommandSpec command;
  @Mixin private ModelOptions model;
  @Mixin private InputOptions input;
  @Mixin private OutputOptions output;
  @Mixin private InferenceOptions inference;
  @Mixin private MethodOptions method;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {
    FitOptions options =
        new FitOptions(
            model.family(),
            method.toLasso(inference.seed()),
            model.covariance(),
            inference.refine());
    UsageException.require(
        !method.isVoting()
            || (model.covariance() == BlockSummary.Covariance.MODEL
                && (options.refine.isAuto() || options.refine.limit() == 0)),
        "--method voting gives no inference; leave out --refine and --covariance.");
    double confidence = inference.confidence();
    ModelRequest request = model.toRequest();
    InputSpec spec = input.toSpec();
    try (OutputFolder folder = output.claim(conf, spec.paths)) {
      TablePasses passes =
          new TablePasses(
              conf, new JobRunner(conf, console, folder.work()), console, spec, request);
      Summaries first =
          passes.runFirst(method.isVoting() ? Fitter.ballot(options) : Fitter.firstPass(options));
      long blocks = (long) first.pooled().get(Total.BLOCKS);
      Fitter fitter = new Fitter(options, passes.encoding().design(), passes);
      PooledFit fit = method.isVoting() ? fitter.vote(first, method.votes()) : fitter.refine(first);
      FitResult result =
          FitResult.ofRows(fit, passes, blocks, OptionValues.of(command), output.path().getName());
      FitFiles.write(result, confidence, folder);
      folder.commit();
      FitPrinter.print(result, confidence, console.out());
      result.warnings.forEach(console::warn);
    }
  }
}
