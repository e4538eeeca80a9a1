package org.modac.bench.internal.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a whole process cost, with the children that it waited for, as GNU time reports it. */
public final class Measured {
  /** The titles of {@link #cells}. */
  public static final String HEADER = "Wall s | CPU s | Peak MB";

  public final double wallSeconds;

  /** User and system time, over all threads. */
  public final double cpuSeconds;

  /** The largest resident set of any one process. */
  public final double peakMegabytes;

  private Measured(String report) {
    double[] fields =
        Arrays.stream(report.trim().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    wallSeconds = fields[0];
    cpuSeconds = fields[1] + fields[2];
    peakMegabytes = fields[3] / 1024;
  }

  /**
   * Runs a command to its end.
   *
   * @param environment variables to add to this process's
   * @param log the file that receives the command's output and errors
   * @throws IOException if GNU time is missing or the command fails
   */
  static Measured run(List<String> command, Map<String, String> environment, Path log)
      throws IOException, InterruptedException {
    Path report = Files.createTempFile("modac-time", ".txt");
    try {
      List<String> timed =
          new ArrayList<>(List.of("time", "--format=%e %U %S %M", "--output=" + report));
      timed.addAll(command);
      ProcessBuilder builder =
          new ProcessBuilder(timed).redirectErrorStream(true).redirectOutput(log.toFile());
      builder.environment().putAll(environment);
      int status = builder.start().waitFor();
      if (status != 0) {
        throw new IOException(
            command.get(0) + " ended with status " + status + "; see " + log + ".");
      }
      return new Measured(Files.readString(report));
    } finally {
      Files.delete(report);
    }
  }

  /** Returns wall seconds, CPU seconds and peak megabytes, as three cells of a Markdown row. */
  public String cells() {
    return String.format(Locale.ROOT, "%.1f | %.1f | %.0f", wallSeconds, cpuSeconds, peakMegabytes);
  }

  /** Returns the ratios of this run's times to another's, as one cell. */
  public String against(Measured base) {
    return String.format(
        Locale.ROOT,
        "wall × %.3g, CPU × %.3g",
        wallSeconds / base.wallSeconds,
        cpuSeconds / base.cpuSeconds);
  }
}
