package org.modac.bench.internal.peers;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.study.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Logistic regression from CSV files to standard errors: modac, Spark MLlib and R in turn. */
@Command(
    name = "speed",
    description = "Time modac against Spark and R, and at scale. Run it from the project's root.")
public final class Speed implements Callable<Integer> {
  private static final String SPARK = "bench/peers/spark/";
  private static final String ALL_COLUMNS = "y ~ .";
  private static final int TALL_ROWS = 2_000_000;

  /** What can be measured. */
  enum Part {
    PEERS,
    SCALE,
    FACTOR,
    SPLINES
  }

  @Option(
      names = "--only",
      split = ",",
      description = "Any of PEERS, SCALE (needs 6 GB of disk), FACTOR and SPLINES.")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--repeats",
      description = "Runs of each program, of which the median counts (default 3).")
  int repeats = 3;

  @Option(names = "--folder", description = "Where the data is made (default bench/target).")
  Path parent = Path.of("bench", "target");

  @Override
  public Integer call() throws IOException, InterruptedException {
    boolean agreed = true;
    try (Workbench bench = new Workbench(parent)) {
      Path tall = bench.simulate("tall", TALL_ROWS, 30);
      if (parts.contains(Part.PEERS)) {
        bench.run(
            "",
            List.of(
                "mvn",
                "-B",
                "-q",
                "-f",
                SPARK + "pom.xml",
                "compile",
                "dependency:build-classpath"));
        Markdown.header(
            "Against peers",
            "Workload",
            "Program",
            "Wall s",
            "CPU s",
            "Peak MB",
            "Wall ratio",
            "CPU ratio",
            "From R");
        agreed &= compare(bench, "wide", bench.simulate("wide", 100_000, 300));
        agreed &= compare(bench, "tall", tall);
      }
      if (parts.contains(Part.FACTOR)) {
        factor(bench);
      }
      if (parts.contains(Part.SPLINES)) {
        splines(bench, tall);
      }
      if (parts.contains(Part.SCALE)) {
        scale(bench, tall);
      }
    }
    return agreed ? 0 : 1;
  }

  private boolean compare(Workbench bench, String name, Path rows)
      throws IOException, InterruptedException {
    Program glm =
        () ->
            bench.run(
                "",
                List.of(
                    "Rscript",
                    "bench/peers/glm.R",
                    rows.toString(),
                    bench.path("r.csv").toString()));
    Program mllib =
        () ->
            bench.run(
                "",
                List.of(
                    "java",
                    "-Xmx8g",
                    "--add-modules=jdk.incubator.vector",
                    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                    "--add-opens=java.base/java.nio=ALL-UNNAMED",
                    "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                    "-cp",
                    SPARK
                        + "target/classes:"
                        + Files.readString(Path.of(SPARK, "target/classpath")),
                    "SparkFit",
                    rows.toString(),
                    header(rows),
                    bench.path("spark.csv").toString()));
    List<Measured> medians =
        Program.inTurn(repeats, bench.fit(List.of(), "", rows, ALL_COLUMNS), glm, mllib);
    Measured ours = medians.get(0);
    Measured r = medians.get(1);
    Measured spark = medians.get(2);
    Agreement ourAnswer = new Agreement(bench.path("fit/coefficients.csv"), bench.path("r.csv"));
    Agreement sparkAnswer = new Agreement(bench.path("spark.csv"), bench.path("r.csv"));
    Markdown.row(name, "modac", ours.cells(), ratios(ours, ours), ourAnswer);
    Markdown.row(name, "R", r.cells(), ratios(r, ours), "");
    Markdown.row(name, "Spark", spark.cells(), ratios(spark, ours), sparkAnswer);
    return ourAnswer.holds() && sparkAnswer.holds();
  }

  private static String header(Path rows) throws IOException {
    try (Stream<Path> files = Files.list(rows);
        BufferedReader part =
            Files.newBufferedReader(
                files
                    .filter(file -> file.getFileName().toString().startsWith("part-"))
                    .findFirst()
                    .orElseThrow())) {
      return part.readLine();
    }
  }

  private static String ratios(Measured run, Measured base) {
    return String.format(
        Locale.ROOT,
        "%.2f | %.2f",
        run.wallSeconds / base.wallSeconds,
        run.cpuSeconds / base.cpuSeconds);
  }

  private void scale(Workbench bench, Path tall) throws IOException, InterruptedException {
    Path huge = bench.simulate("huge", 10L * TALL_ROWS, 30);
    Markdown.header(
        "Scale, 30 columns, 1 GB heap; each ratio is to the row above",
        "Rows",
        "Cores",
        "Wall s",
        "CPU s",
        "Peak MB",
        "Wall ratio",
        "CPU ratio");
    List<String> twoCores = List.of("taskset", "-c", "0,1");
    List<Measured> medians =
        Program.inTurn(
            repeats,
            bench.fit(twoCores, "-Xmx1g", tall, ALL_COLUMNS),
            bench.fit(twoCores, "-Xmx1g", huge, ALL_COLUMNS),
            bench.fit(List.of("taskset", "-c", "0"), "-Xmx1g", huge, ALL_COLUMNS));
    Markdown.row("2,000,000", 2, medians.get(0).cells(), "", "");
    Markdown.row("20,000,000", 2, medians.get(1).cells(), ratios(medians.get(1), medians.get(0)));
    Markdown.row("20,000,000", 1, medians.get(2).cells(), ratios(medians.get(2), medians.get(1)));
  }

  private void splines(Workbench bench, Path tall) throws IOException, InterruptedException {
    Markdown.header(
        "Splines on the tall workload",
        "Model",
        "Wall s",
        "CPU s",
        "Peak MB",
        "Wall ratio",
        "CPU ratio");
    List<Measured> medians =
        Program.inTurn(
            repeats,
            bench.fit(List.of(), "", tall, ALL_COLUMNS),
            bench.fit(List.of(), "", tall, "y ~ . - x1 - x2 + ns(x1, 4) + ns(x2, 4)"));
    Markdown.row("Plain", medians.get(0).cells(), "", "");
    Markdown.row(
        "Two splines of 4 df", medians.get(1).cells(), ratios(medians.get(1), medians.get(0)));
  }

  private void factor(Workbench bench) throws IOException, InterruptedException {
    Path numbers = bench.simulate("narrow", 1_000_000, 10);
    Path rows = bench.path("levels.csv");
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    String header = header(numbers);
    try (Writer out = Files.newBufferedWriter(rows);
        Stream<Path> files = Files.list(numbers)) {
      out.write(header + ",g\n");
      for (Path part :
          files
              .filter(file -> file.getFileName().toString().startsWith("part-"))
              .sorted()
              .collect(Collectors.toList())) {
        for (String line : Files.readAllLines(part)) {
          out.write(line.equals(header) ? "" : line + ",L" + random.nextInt(2000) + "\n");
        }
      }
    }
    Markdown.header(
        "1,000,000 rows, 10 numeric columns",
        "Model",
        "Wall s",
        "CPU s",
        "Peak MB",
        "Wall ratio",
        "CPU ratio");
    List<Measured> medians =
        Program.inTurn(
            repeats,
            bench.fit(List.of(), "", rows, "y ~ . - g"),
            bench.fit(List.of(), "", rows, ALL_COLUMNS));
    Markdown.row("Without the factor", medians.get(0).cells(), "", "");
    Markdown.row(
        "With 2,000 levels", medians.get(1).cells(), ratios(medians.get(1), medians.get(0)));
  }
}
