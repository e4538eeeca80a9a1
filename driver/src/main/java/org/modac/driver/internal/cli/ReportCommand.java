package org.modac.driver.internal.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.output.CsvTable;
import org.modac.driver.internal.output.FinishedFolder;
import org.modac.driver.internal.report.Report;
import org.modac.driver.internal.result.FitResult;
import org.modac.driver.internal.result.TextTable;
import org.modac.solver.ModacException;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code report} command. */
@Command(
    name = "report",
    sortOptions = false,
    description = "Print the tables and warnings of an earlier fit, and rewrite its report.html.",
    footer = {"", "Example:", "  modac report --from out"})
final class ReportCommand extends ModacCommand {
  @Option(
      names = "--from",
      required = true,
      paramLabel = "DIR",
      description = "The output folder of fit, fuse or combine.")
  private String from;

  @Override
  protected void run(Configuration conf, Console console) throws IOException {
    UsageException.require(!from.isBlank(), "--from needs the name of a folder.");
    FinishedFolder folder = new FinishedFolder(conf, new Path(from));
    byte[] page;
    try {
      page = Report.render(folder::open);
      print(folder, console);
    } catch (FileNotFoundException e) {
      throw new ModacException(
          from
              + " is not the whole output folder of a fit; give --from the folder that fit, fuse or"
              + " combine wrote.",
          e);
    } catch (JsonProcessingException
        | UncheckedIOException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw new ModacException(
          "A file in " + from + " is damaged; restore the folder, or fit again.", e);
    }
    try {
      folder.put(Report.FILE, page);
    } catch (IOException e) {
      throw new ModacException(
          Report.FILE
              + " cannot be written in "
              + from
              + "; copy the folder to a place that you may write to.",
          e);
    }
  }

  private static void print(FinishedFolder folder, Console console) throws IOException {
    if (folder.has(FitResult.SUMMARY)) {
      try (InputStream summary = folder.open(FitResult.SUMMARY)) {
        new String(summary.readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .forEach(line -> console.out().println(TextTable.printable(line)));
      }
    } else {
      TextTable table = new TextTable("", "Estimate", "Std. Error", "p-value", "");
      CsvTable.read(
          folder.open("coefficients.csv"),
          row ->
              table.row(
                  row.get("term"),
                  TextTable.number(CsvTable.number(row.get("estimate")), 5),
                  TextTable.number(CsvTable.number(row.get("std_error")), 5),
                  TextTable.probability(CsvTable.number(row.get("p_value"))),
                  row.get("note")));
      table.print(console.out());
    }
    console.out().flush();
    try (InputStream model = folder.open("model.json")) {
      new ObjectMapper()
          .readTree(model)
          .path("warnings")
          .forEach(warning -> console.warn(TextTable.printable(warning.asText())));
    }
  }
}
