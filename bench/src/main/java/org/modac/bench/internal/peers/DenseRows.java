package org.modac.bench.internal.peers;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of the dissertation's logistic design, and the programs that fit them. */
public final class DenseRows {
  static final String ALL_COLUMNS = "y ~ .";

  private static final String SPARK = "bench/peers/spark/";

  private final Workbench bench;
  private final String name;
  private final Path folder;

  /** Simulates the rows unless an earlier run has. */
  DenseRows(Workbench bench, String name, long rows, int columns)
      throws IOException, InterruptedException {
    this.bench = bench;
    this.name = name + "-" + rows;
    folder = bench.path(this.name);
    if (!Files.exists(folder.resolve("_SUCCESS"))) {
      bench
          .modac(
              this.name,
              "simulate",
              "--design=modac",
              "--family=binomial",
              "--rows=" + rows,
              "--columns=" + columns)
          .run();
    }
  }

  /** Returns 100,000 rows of 300 columns, or a multiple of the rows. */
  public static DenseRows wide(Workbench bench, double scale)
      throws IOException, InterruptedException {
    return new DenseRows(bench, "wide", Math.round(scale * 100_000), 300);
  }

  /** Returns 2,000,000 rows of 30 columns, or a multiple of the rows. */
  public static DenseRows tall(Workbench bench, double scale)
      throws IOException, InterruptedException {
    return new DenseRows(bench, "tall", Math.round(scale * 2_000_000), 30);
  }

  /** Returns modac's fit of all columns. */
  public Program modac() throws IOException {
    return modac(ALL_COLUMNS);
  }

  Program modac(String formula) throws IOException {
    return bench.fit(name, folder, "binomial", formula);
  }

  /** Returns modac's fit of a Parquet copy, which has a file for each CSV file. */
  public Program modacOnParquet() throws IOException {
    Path copy = bench.path(name + "-parquet");
    if (!Files.exists(copy)) {
      Path unfinished = Files.createDirectories(bench.path(name + "-parquet.part"));
      for (Path part : parts()) {
        ParquetCopy.write(
            part, unfinished.resolve(part.getFileName().toString().replace(".csv", ".parquet")));
      }
      Files.move(unfinished, copy);
    }
    return bench.fit(name + "-parquet", copy, "binomial", ALL_COLUMNS);
  }

  /** Returns the fit by R's {@code glm.fit}. */
  public Program glm() throws IOException {
    return bench.script(name, "glm.R", folder);
  }

  /** Builds the fit by Spark MLlib, and returns it. */
  public Program spark() throws IOException, InterruptedException {
    bench.prepare(
        "mvn", "-B", "-q", "-f", SPARK + "pom.xml", "compile", "dependency:build-classpath");
    return bench.peer(
        name + "-spark",
        List.of(
            "java",
            "-Xmx8g",
            "--add-modules=jdk.incubator.vector",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
            "-cp",
            SPARK + "target/classes:" + Files.readString(Path.of(SPARK, "target/classpath")),
            "SparkFit",
            folder.toString(),
            header()));
  }

  List<Path> parts() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("part-"))
          .sorted()
          .collect(Collectors.toList());
    }
  }

  String header() throws IOException {
    try (BufferedReader part = Files.newBufferedReader(parts().get(0))) {
      return part.readLine();
    }
  }
}
