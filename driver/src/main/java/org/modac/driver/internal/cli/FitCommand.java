package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.modac.avro.internal.records.FitRecord;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.pass.InputSpec;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.result.FitResult;
import org.modac.driver.internal.result.Headers;
import org.modac.driver.internal.result.StrataResult;
import org.modac.formula.internal.encode.ModelRequest;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Total;
import org.modac.solver.internal.usage.UsageException;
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
  @Mixin private FuseOptions fusion;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {
    FitOptions asked =
        new FitOptions(
            model.family(),
            method.toLasso(inference.seed()),
            model.covariance(),
            inference.refine());
    UsageException.require(
        !method.isVoting()
            || (model.covariance() == BlockSummary.Covariance.MODEL
                && (asked.refine.isAuto() || asked.refine.limit() == 0)),
        "--method voting gives no inference; leave out --refine and --covariance.");
    UsageException.require(
        !method.isVoting() || !model.hasStrata(),
        "--method voting cannot be used with --strata; leave one of them out.");
    UsageException.require(
        model.hasStrata() || !fusion.isUsed(command),
        "The fusion options need strata; name their column with --strata.");
    UsageException.require(
        !model.isRepeated() || asked.refine.limit() > 0,
        "--cluster needs passes over whole subjects; leave out --refine 0.");
    UsageException.require(
        !method.isVoting() || !(asked.family instanceof Scheme),
        "--method voting cannot be used with --cluster or this family; choose --method modac.");
    fusion.check(command, asked.family);
    double confidence = inference.confidence();
    ModelRequest request = model.toRequest();
    InputSpec spec = input.toSpec();
    try (OutputFolder folder = output.claim(conf, spec.paths)) {
      JobRunner runner = new JobRunner(conf, console, folder.work());
      TablePasses passes = new TablePasses(conf, runner, console, spec, request);
      Design design = passes.encoding().design();
      fusion.checkTerms(design);
      FitOptions options =
          new FitOptions(
              asked.family.withLevels(passes.encoding().responseLevels()),
              asked.lasso,
              asked.covariance,
              asked.refine);

      if (!options.family.isQuadratic()
          && options.refine.limit() > 0
          && !method.isVoting()
          && !Scheme.of(options.family).sortsRows()) {
        passes.expectMorePasses();
      }
      Summaries first =
          passes.runFirst(method.isVoting() ? Fitter.ballot(options) : Fitter.firstPass(options));
      long blocks = (long) first.pooled().get(Total.BLOCKS);
      design = passes.encoding().design();
      Fitter fitter = new Fitter(options, design, passes);
      PooledFit fit = method.isVoting() ? fitter.vote(first, method.votes()) : fitter.refine(first);
      StrataResult strata =
          !model.hasStrata()
              ? null
              : fusion.analyse(
                  fit,
                  design,
                  fitter.likelihood().startingStrata(first.strata()),
                  inference,
                  fitter.likelihood(),
                  runner);
      Map<String, List<String>> given = OptionValues.of(command);
      given.put("input", spec.absolutePaths(conf));
      FitRecord.Builder header =
          Headers.ofRows(passes, fit.summary(), output.path().getName())
              .setOptions(given)
              .setBlocks(blocks);
      new FitResult(fit, strata, header, Headers.skipped(passes.tally()))
          .publish(confidence, folder, console);
    }
  }
}
