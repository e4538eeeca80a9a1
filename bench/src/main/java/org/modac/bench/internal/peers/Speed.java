package org.modac.bench.internal.peers;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.study.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Logistic regression from CSV files to standard errors: modac, Spark MLlib and R in turn. */
@Command(
    name = "speed",
    description = "Time modac against Spark and R, and at scale. Run it from the project's root.")
public final class Speed implements Callable<Integer> {
  private static final int LEVELS = 2000;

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
      description = "Any of PEERS, SCALE (leaves 6 GB in the folder), FACTOR and SPLINES.")
  List<Part> parts = List.of(Part.values());

  @Mixin Workbench bench = new Workbench();

  @Override
  public Integer call() throws IOException, InterruptedException {
    boolean agreed = true;
    if (parts.contains(Part.PEERS)) {
      Markdown.header(
          "Against peers", "Workload", "Program", Measured.HEADER, "Against modac", "From R");
      agreed &= compare("wide", DenseRows.wide(bench, 1));
      agreed &= compare("tall", DenseRows.tall(bench, 1));
    }
    if (parts.contains(Part.FACTOR)) {
      factor();
    }
    if (parts.contains(Part.SPLINES)) {
      splines();
    }
    if (parts.contains(Part.SCALE)) {
      scale();
    }
    return agreed ? 0 : 1;
  }

  private boolean compare(String name, DenseRows rows) throws IOException, InterruptedException {
    Program spark = rows.spark();
    List<Measured> medians = bench.inTurn(rows.modac(), rows.glm(), spark);
    Measured ours = medians.get(0);
    Agreement ourAnswer = rows.modac().agreementWith(rows.glm());
    Agreement sparkAnswer = spark.agreementWith(rows.glm());
    Markdown.row(name, "modac", ours.cells(), "", ourAnswer);
    Markdown.row(name, "R", medians.get(1).cells(), medians.get(1).against(ours), "");
    Markdown.row(name, "Spark", medians.get(2).cells(), medians.get(2).against(ours), sparkAnswer);
    return ourAnswer.holds() && sparkAnswer.holds();
  }

  private void scale() throws IOException, InterruptedException {
    Program tall = DenseRows.tall(bench, 1).modac().inSmallHeap();
    Program huge = DenseRows.tall(bench, 10).modac().inSmallHeap();
    print(
        "Scale, 30 columns, 1 GB heap",
        List.of("2,000,000 rows", "20,000,000 rows", "The same on one core"),
        bench.inTurn(tall.onCores("0,1"), huge.onCores("0,1"), huge.onCores("0")));
  }

  private void splines() throws IOException, InterruptedException {
    DenseRows tall = DenseRows.tall(bench, 1);
    print(
        "Splines on the tall workload",
        List.of("Plain", "Two splines of 4 df"),
        bench.inTurn(tall.modac(), tall.modac("y ~ . - x1 - x2 + ns(x1, 4) + ns(x2, 4)")));
  }

  private void factor() throws IOException, InterruptedException {
    DenseRows numbers = new DenseRows(bench, "narrow", 1_000_000, 10);
    Path rows = bench.file("levels", out -> addFactor(numbers, out));
    print(
        "1,000,000 rows, 10 numeric columns",
        List.of("Without the factor", "With 2,000 levels"),
        bench.inTurn(
            bench.fit("no-levels", rows, "binomial", "y ~ . - g"),
            bench.fit("levels", rows, "binomial", DenseRows.ALL_COLUMNS)));
  }

  private static void addFactor(DenseRows numbers, Writer out) throws IOException {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    String header = numbers.header();
    out.write(header + ",g\n");
    for (Path part : numbers.parts()) {
      for (String line : Files.readAllLines(part)) {
        out.write(line.equals(header) ? "" : line + ",L" + random.nextInt(LEVELS) + "\n");
      }
    }
  }

  private static void print(String title, List<String> fits, List<Measured> runs) {
    Markdown.header(title, "Fit", Measured.HEADER, "Against the row above");
    for (int i = 0; i < fits.size(); i++) {
      Markdown.row(
          fits.get(i), runs.get(i).cells(), i == 0 ? "" : runs.get(i).against(runs.get(i - 1)));
    }
  }
}
