package org.modac.bench.internal.peers;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options, the folder and the way of running programs that all timings of processes share. */
public final class Workbench {
  @Option(
      names = "--repeats",
      description = "Runs of each program, of which the median counts (default 3).")
  int repeats = 3;

  @Option(
      names = "--folder",
      description =
          "For results, logs and the data, which later runs reuse (default bench/target).")
  Path folder = Path.of("bench", "target");

  @Option(names = "--modac", description = "The launcher (default bin/modac).")
  String launcher = "bin/modac";

  private boolean built;

  /** What a data file holds. */
  public interface Content {
    void write(Writer out) throws IOException;
  }

  /** Returns the path of a name in the folder. */
  public Path path(String name) throws IOException {
    return Files.createDirectories(folder).toAbsolutePath().resolve(name);
  }

  /** Returns a CSV file in the folder, and writes it unless an earlier run has. */
  public Path file(String name, Content content) throws IOException {
    Path file = path(name + ".csv");
    if (!Files.exists(file)) {
      Path unfinished = path(name + ".part");
      try (Writer out = Files.newBufferedWriter(unfinished)) {
        content.write(out);
      }
      Files.move(unfinished, file);
    }
    return file;
  }

  /** Returns a command of modac whose output is a folder of the given name. */
  public Program modac(String name, Object... arguments) throws IOException {
    List<String> command = words(List.of(launcher), arguments);
    return new Program(words(command, "--overwrite", "--output", path(name)), "", path(name));
  }

  /** Returns a fit, whose output is the folder NAME-fit. */
  public Program fit(String name, Path rows, String family, String formula, String... options)
      throws IOException {
    List<String> arguments =
        words(List.of("fit"), "--input", rows, "--family", family, "--formula", formula);
    arguments.addAll(List.of(options));
    return modac(name + "-fit", arguments.toArray());
  }

  /** Returns a script of bench/peers. It gets the file for its result as a last argument. */
  public Program script(String name, String script, Object... arguments) throws IOException {
    return peer(name + "-r", words(List.of("Rscript", "bench/peers/" + script), arguments));
  }

  Program peer(String name, List<String> command) throws IOException {
    Path result = path(name + ".csv");
    return new Program(words(command, result), "", result);
  }

  /** Runs a command that prepares for the measurements. */
  void prepare(String... command) throws IOException, InterruptedException {
    new Program(List.of(command), "", path("prepare")).run();
  }

  /**
   * Runs the programs in turn, round after round, so that a slow spell of the machine falls on all
   * of them. Returns each one's run of median wall time.
   */
  public List<Measured> inTurn(Program... programs) throws IOException, InterruptedException {
    if (!built) {
      // The launcher builds the project if it must, which is no part of a fit.
      prepare(launcher, "--help");
      built = true;
    }
    // Writing new data back to disk would take a core from the first program that is timed.
    prepare("sync");
    Measured[][] runs = new Measured[programs.length][repeats];
    for (int round = 0; round < repeats; round++) {
      for (int i = 0; i < programs.length; i++) {
        runs[i][round] = programs[i].run();
      }
    }
    List<Measured> medians = new ArrayList<>();
    for (Measured[] own : runs) {
      Arrays.sort(own, Comparator.comparingDouble(run -> run.wallSeconds));
      medians.add(own[repeats / 2]);
    }
    return medians;
  }

  private static List<String> words(List<String> first, Object... more) {
    return Stream.concat(first.stream(), Stream.of(more).map(Object::toString))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
