package org.modac.driver.internal.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.result.FitResult;
import org.modac.driver.internal.result.TextTable;
import org.modac.solver.ModacException;
import org.modac.solver.internal.design.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code report} command. */
@Command(
    name = "report",
    sortOptions = false,
    description = "Print the tables and warnings of an earlier fit.",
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
    Path folder = new Path(from);
    FileSystem files = folder.getFileSystem(conf);
    try (InputStream summary = files.open(new Path(folder, FitResult.SUMMARY));
        InputStream model = files.open(new Path(folder, "model.json"))) {
      new String(summary.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .forEach(line -> console.out().println(TextTable.printable(line)));
      console.out().flush();
      new ObjectMapper()
          .readTree(model)
          .path("warnings")
          .forEach(warning -> console.warn(TextTable.printable(warning.asText())));
    } catch (FileNotFoundException e) {
      throw new ModacException(
          from
              + " is not the whole output folder of a fit; give --from the folder that fit, fuse or"
              + " combine wrote.",
          e);
    }
  }
}
