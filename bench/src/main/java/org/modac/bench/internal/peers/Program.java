package org.modac.bench.internal.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A whole process that can be run and measured again and again, and what it writes. */
public final class Program {
  private final List<String> command;
  private final String jvmOptions;

  /** A folder of modac's, or a peer's table of coefficients. The log stands beside it. */
  private final Path output;

  Program(List<String> command, String jvmOptions, Path output) {
    this.command = command;
    this.jvmOptions = jvmOptions;
    this.output = output;
  }

  /** Returns the same run of modac in a heap of 1 GB. */
  public Program inSmallHeap() {
    return new Program(command, "-Xmx1g", output);
  }

  /** Returns the same run on some cores only, such as "0,1". */
  Program onCores(String cores) {
    List<String> confined = new ArrayList<>(List.of("taskset", "-c", cores));
    confined.addAll(command);
    return new Program(confined, jvmOptions, output);
  }

  /** Runs the program once. Peers get one BLAS thread for each of their own. */
  Measured run() throws IOException, InterruptedException {
    return Measured.run(
        command,
        Map.of(
            "MODAC_OPTS", jvmOptions, "OPENBLAS_NUM_THREADS", "1", "SPARK_LOCAL_IP", "127.0.0.1"),
        Path.of(output + ".log"));
  }

  public Path output() {
    return output;
  }

  /** Compares the coefficients of the last run with those of another program's. */
  public Agreement agreementWith(Program reference) throws IOException {
    return new Agreement(coefficients(), reference.coefficients());
  }

  private Path coefficients() {
    return Files.isDirectory(output) ? output.resolve("coefficients.csv") : output;
  }

  /** Returns how many passes the last fit made. */
  public int passes() throws IOException {
    return count("passes");
  }

  /** Returns how many jobs the last fit ran. */
  public int jobs() throws IOException {
    return count("jobs");
  }

  private int count(String field) throws IOException {
    Matcher found =
        Pattern.compile('"' + field + "\"\\s*:\\s*(\\d+)")
            .matcher(Files.readString(output.resolve("model.json")));
    if (!found.find()) {
      throw new IOException("The model.json in " + output + " does not count its " + field + ".");
    }
    return Integer.parseInt(found.group(1));
  }
}
