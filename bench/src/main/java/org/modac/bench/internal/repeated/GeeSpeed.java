package org.modac.bench.internal.repeated;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.peers.Agreement;
import org.modac.bench.internal.peers.Measured;
import org.modac.bench.internal.peers.Program;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.simulate.Noise;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whole processes of modac and of geepack, on the same file. */
@Command(name = "gee-speed", description = "Time exchangeable GEE against geepack.")
public final class GeeSpeed implements Callable<Integer> {
  private static final int VISITS = 4;
  private static final int COLUMNS = 10;
  private static final String FORMULA =
      IntStream.rangeClosed(1, COLUMNS)
          .mapToObj(j -> "x" + j)
          .collect(Collectors.joining(" + ", "y ~ ", ""));
  private static final String GEEPACK =
      String.join(
          "; ",
          "given <- commandArgs(TRUE)",
          "rows <- data.table::fread(given[1])",
          "fit <- geepack::geeglm(" + FORMULA + ", data = rows, id = id, corstr = 'exchangeable')",
          "write.csv(cbind(estimate = coef(fit), std_error = sqrt(diag(vcov(fit)))), given[2])");

  @Option(names = "--subjects", description = "In the smaller file (default 100000).")
  int subjects = 100_000;

  @Option(
      names = "--repeats",
      description = "Runs of each program, of which the median counts (default 3).")
  int repeats = 3;

  @Option(names = "--modac", description = "The launcher (default bin/modac).")
  String launcher = "bin/modac";

  @Option(names = "--folder", description = "For results and logs (default bench/target).")
  Path parent = Path.of("bench", "target");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder =
        Files.createTempDirectory(Files.createDirectories(parent), "gee-speed").toAbsolutePath();
    Path rows = folder.resolve("rows.csv");
    Path many = folder.resolve("many.csv");
    Path reference = folder.resolve("geepack.csv");
    // The launcher builds the project if it must, which is no part of a fit.
    Measured.run(List.of(launcher, "--help"), Map.of(), folder.resolve("build.log"));
    Markdown.header(
        "Exchangeable GEE, 4 visits, 10 columns",
        "Program",
        "Subjects",
        "Wall s",
        "CPU s",
        "Peak MB");
    try {
      write(rows, subjects);
      write(many, 10 * subjects);
      List<Measured> medians =
          Program.inTurn(
              repeats,
              () ->
                  Measured.run(
                      List.of("Rscript", "-e", GEEPACK, rows.toString(), reference.toString()),
                      Map.of(),
                      folder.resolve("geepack.log")),
              () -> fit(rows, folder.resolve("small")),
              () -> fit(many, folder.resolve("large")));
      Markdown.row("geepack", subjects, medians.get(0).cells());
      Markdown.row("modac", subjects, medians.get(1).cells());
      Markdown.row("modac", 10 * subjects, medians.get(2).cells());
    } finally {
      Files.deleteIfExists(many);
      Files.deleteIfExists(rows);
    }
    Agreement agreement = new Agreement(folder.resolve("small/coefficients.csv"), reference);
    System.out.println("\nLargest differences from geepack: " + agreement);
    return agreement.holds() ? 0 : 1;
  }

  private Measured fit(Path rows, Path output) throws IOException, InterruptedException {
    return Measured.run(
        List.of(
            launcher,
            "fit",
            "--input",
            rows.toString(),
            "--family",
            "gaussian",
            "--formula",
            FORMULA,
            "--cluster",
            "id",
            "--correlation",
            "exchangeable",
            "--overwrite",
            "--output",
            output.toString()),
        Map.of("MODAC_OPTS", "-Xmx1g"),
        Path.of(output + ".log"));
  }

  private static void write(Path file, int count) throws IOException {
    Noise noise = new Noise(RandomSource.XO_SHI_RO_256_PP.create(1L));
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id," + FORMULA.replaceAll(" [~+] ", ",") + "\n");
      for (int subject = 0; subject < count; subject++) {
        for (double error : noise.exchangeable(VISITS, 0.5)) {
          double response = error;
          StringBuilder covariates = new StringBuilder();
          for (int j = 0; j < COLUMNS; j++) {
            double value = noise.normal();
            response += 0.1 * j * value;
            covariates.append(',').append(rounded(value));
          }
          out.write(subject + "," + rounded(response) + covariates + "\n");
        }
      }
    }
  }

  private static String rounded(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e4), 4).toPlainString();
  }
}
