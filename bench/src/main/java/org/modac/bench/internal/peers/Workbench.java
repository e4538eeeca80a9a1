package org.modac.bench.internal.peers;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scratch folder in which whole processes are run and measured. Closing it removes it. */
final class Workbench implements Closeable {
  private final Path folder;

  Workbench(Path parent) throws IOException {
    folder = Files.createTempDirectory(Files.createDirectories(parent), "speed").toAbsolutePath();
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  /** Runs a command once. Peers get one BLAS thread for each of their own. */
  Measured run(String options, List<String> command) throws IOException, InterruptedException {
    return Measured.run(
        command,
        Map.of("MODAC_OPTS", options, "OPENBLAS_NUM_THREADS", "1", "SPARK_LOCAL_IP", "127.0.0.1"),
        folder.resolveSibling("speed.log"));
  }

  /** Writes rows of the dissertation's logistic design, and returns their folder. */
  Path simulate(String name, long rows, int columns) throws IOException, InterruptedException {
    run(
        "",
        List.of(
            "bin/modac",
            "simulate",
            "--design",
            "modac",
            "--family",
            "binomial",
            "--rows",
            "" + rows,
            "--columns",
            "" + columns,
            "--output",
            path(name).toString()));
    // Writing the files back to disk would take a core from the first program that is timed.
    run("", List.of("sync"));
    return path(name);
  }

  /** Returns the command that fits a logistic model with default options. */
  Program fit(List<String> prefix, String options, Path input, String formula) {
    List<String> command = new ArrayList<>(prefix);
    command.addAll(
        List.of(
            "bin/modac",
            "fit",
            "--input",
            input.toString(),
            "--family",
            "binomial",
            "--formula",
            formula,
            "--output",
            path("fit").toString(),
            "--overwrite"));
    return () -> run(options, command);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).collect(Collectors.toList())) {
        Files.delete(file);
      }
    }
  }
}
