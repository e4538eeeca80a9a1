package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.modac.avro.internal.convert.ModelRecords;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.CsvTable;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.pass.SimulationJob;
import org.modac.solver.internal.simulate.Population;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code simulate} command. */
@Command(
    name = "simulate",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Write the rows of one of the papers' simulation designs, at any size.",
    footer = {
      "",
      "Example:",
      "  modac simulate --design modac --family binomial --rows 100000 --columns 30 --output rows"
    })
final class SimulateCommand extends ModacCommand {
  @Mixin private DesignOptions design;
  @Mixin private OutputOptions output;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "The most map tasks, and so files. It does not change the rows.")
  private Integer tasks;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {
    UsageException.require(tasks == null || tasks >= 1, "--tasks must be at least 1.");
    Simulation simulation = design.simulation();
    try (OutputFolder folder = output.claim(conf, List.of())) {
      SimulationJob.run(
          new JobRunner(conf, console, folder.work()),
          simulation,
          tasks == null ? OptionalInt.empty() : OptionalInt.of(tasks),
          folder);
      writeTruth(simulation.population, folder);
      folder.commit();
    }
    String place = output.path().toString();
    console.note("The true coefficients are in " + place + "/_truth.csv. To fit the rows:");
    console
        .out()
        .println(
            "modac fit --input "
                + quoted(place)
                + " "
                + options(simulation.population)
                + " --output "
                + quoted(place + "-fit"));
  }

  /** Returns the options of {@code fit} that analyse the rows as the paper does, as shell text. */
  private static String options(Population population) {
    StringBuilder text = new StringBuilder("--formula " + quoted(population.model().formula()));
    population
        .model()
        .settings()
        .forEach(
            (setting, value) ->
                text.append(" --" + ModelRecords.key(setting) + " " + quoted(value)));
    StrataOptions strata = population.procedure().strataOptions();
    population
        .procedure()
        .fusion()
        .ifPresent(
            fusion ->
                text.append(" --fuse " + String.join(",", strata.terms))
                    .append(strata.origin == StrataOptions.Origin.ZERO ? " --no-center" : "")
                    .append(fusion.sparsity > 0 ? " --sparsity " + fusion.sparsity : ""));
    return text.toString();
  }

  private static void writeTruth(Population population, OutputFolder folder) throws IOException {
    List<Object[]> rows = new ArrayList<>();
    population.tell((term, stratum, value) -> rows.add(new Object[] {term, stratum, value}));
    try (CsvTable table = new CsvTable(folder.create("_truth.csv"), "term", "stratum", "value")) {
      for (Object[] row : rows) {
        table.row(row);
      }
    }
  }

  private static String quoted(String word) {
    return word.matches("[\\w/.:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
