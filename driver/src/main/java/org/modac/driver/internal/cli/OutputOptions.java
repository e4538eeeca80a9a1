package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Option;

/** The options that say where a result goes. */
public final class OutputOptions {
  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description =
          "The folder for the result. Required; it must be new unless --overwrite is given.")
  private String output;

  @Option(
      names = "--overwrite",
      description = "Replace the output folder after success, if modac wrote it.")
  private boolean overwrite;

  Path path() {
    UsageException.require(!output.isBlank(), "--output needs the name of a folder.");
    return new Path(output);
  }

  OutputFolder claim(Configuration conf, List<String> inputs) throws IOException {
    return OutputFolder.claim(
        conf,
        path(),
        overwrite ? OutputFolder.Existing.REPLACE : OutputFolder.Existing.REFUSE,
        inputs.stream().filter(input -> !input.isEmpty()).map(Path::new).toArray(Path[]::new));
  }
}
