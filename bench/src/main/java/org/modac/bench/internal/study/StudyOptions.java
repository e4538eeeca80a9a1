package org.modac.bench.internal.study;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of every study. */
final class StudyOptions {
  @Option(names = "--replicates", description = "In place of each setting's own number.")
  Integer replicates;

  @Option(
      names = "--folder",
      description = "Where replicates are saved (default bench/target/studies). Runs may share it.")
  Path folder = Path.of(System.getProperty("bench.target", "bench/target"), "studies");

  @Option(
      names = "--reuse",
      description = "Keep replicates that other code made. By default they are made again.")
  boolean reuse;
}
