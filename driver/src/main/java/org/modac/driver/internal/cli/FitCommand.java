package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.modac.driver.internal.result.RoundResult;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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
  @Mixin private DisclosureOptions disclosure;

  @Option(
      names = "--onto",
      paramLabel = "DIR",
      description =
          "Add these rows to an earlier fit, whose rows are not read, and write the new total."
              + " Without --formula the model is that fit's. --onto none starts a total.")
  private String onto;

  @Option(
      names = "--request",
      paramLabel = "FILE",
      description =
          "Answer the request.json that combine wrote, from this site's rows. The file holds the"
              + " model, so give no --formula.")
  private String request;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {
    Optional<SiteRequest> asked =
        request == null ? Optional.empty() : Optional.of(new SiteRequest(conf, request, command));
    if (onto != null) {
      new TotalRun(command, conf, console, onto).run();
      return;
    }
    Model described = asked.map(SiteRequest::describe).orElseGet(model::toModel);
    UsageException.require(
        described.hasStrata() || described.group().isPresent() || !fusion.isUsed(command),
        "The fusion options need strata; name their column with --strata.");
    Procedure procedure =
        fusion.applyTo(method.applyTo(inference.toProcedure(), described), described, command);
    procedure.check(described);
    double confidence = inference.confidence();
    InputSpec spec = input.toSpec();
    try (OutputFolder folder = output.claim(conf, spec.paths)) {
      JobRunner runner = new JobRunner(conf, console, folder.work());
      TablePasses rows = new TablePasses(conf, runner, console, spec, described);
      if (asked.isPresent()) {
        asked.get().bind(rows);
      }
      Analysis analysis = Analysis.ofRows(rows, procedure, new FusionJob(runner));
      disclosure.enforce(rows, console);
      if (described.familyName().equals("gamma") && !model.namesLink() && asked.isEmpty()) {
        console.note("The gamma family has the log link here; for R's default add --link inverse.");
      }
      Map<String, List<String>> given = OptionValues.of(command);
      asked.ifPresent(site -> given.putAll(site.options));
      given.remove("request");
      given.put("input", spec.absolutePaths(conf));
      InputOptions.storeNotations(rows, given);
      given.put("covariance", List.of(Vocabulary.word(analysis.model.covariance())));
      FitRecord.Builder header =
          Headers.ofRows(rows, analysis.pooled.summary(), output.path().getName())
              .setOptions(given)
              .setBlocks(analysis.blocks);
      List<String> remarks = Headers.skipped(rows.tally());
      asked.ifPresent(site -> site.answer(analysis, rows, header, remarks));
      new FitResult(
              analysis,
              header.setJobs(runner.jobs()),
              remarks,
              asked.map(site -> RoundResult.atSite(site.round(), output.path().toString())))
          .publish(confidence, folder, console);
    }
  }
}
