package org.modac.bench.internal.mixed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.modac.bench.internal.peers.Agreement;
import org.modac.bench.internal.peers.Measured;
import org.modac.bench.internal.peers.Program;
import org.modac.bench.internal.study.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whole processes of modac and of lme4, on the same files. */
@Command(
    name = "mixed-speed",
    description = "Time mixed models against lme4, and at scale. Run it from the project's root.")
public final class MixedSpeed implements Callable<Integer> {
  private static final int GROUPS = 500;
  private static final Pattern PASSES = Pattern.compile("\"passes\"\\s*:\\s*(\\d+)");

  /** What can be measured. */
  enum Part {
    LMER,
    GLMER,
    ROWS,
    GROUPS
  }

  @Option(names = "--only", split = ",", description = "Any of LMER, GLMER, ROWS and GROUPS.")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--rows",
      description =
          "In the larger files (default 2000000). glmer gets a tenth; GROUPS has 200 and 20 rows a group.")
  int rows = 2_000_000;

  @Option(
      names = "--repeats",
      description = "Runs of each program, of which the median counts (default 3).")
  int repeats = 3;

  @Option(names = "--modac", description = "The launcher (default bin/modac).")
  String launcher = "bin/modac";

  @Option(
      names = "--folder",
      description =
          "For results, logs and the data, which later runs reuse (default bench/target).")
  Path folder = Path.of("bench", "target");

  @Override
  public Integer call() throws IOException, InterruptedException {
    folder = Files.createDirectories(folder).toAbsolutePath();
    // The launcher builds the project if it must, which is no part of a fit.
    Measured.run(List.of(launcher, "--help"), Map.of(), folder.resolve("mixed-build.log"));
    Markdown.header(
        "Mixed models, 5 covariates, 1 GB heap",
        "Model",
        "Rows",
        "Groups",
        "Program",
        "Wall s",
        "CPU s",
        "Peak MB",
        "Passes",
        "Against the row above");
    boolean agreed = true;
    if (parts.contains(Part.LMER)) {
      agreed &= compare(Workload.gaussian(rows, GROUPS));
    }
    if (parts.contains(Part.GLMER)) {
      agreed &= compare(Workload.logistic(rows / 10, GROUPS));
    }
    if (parts.contains(Part.ROWS)) {
      Workload tall = Workload.logistic(rows, GROUPS);
      print(tall, Program.inTurn(repeats, modac(tall)).get(0), "");
    }
    if (parts.contains(Part.GROUPS)) {
      scale(Workload.gaussian(rows, rows / 200), Workload.gaussian(rows, rows / 20));
      scale(Workload.logistic(rows, rows / 200), Workload.logistic(rows, rows / 20));
    }
    return agreed ? 0 : 1;
  }

  private boolean compare(Workload work) throws IOException, InterruptedException {
    Path reference = folder.resolve(work.name() + "-lme4.csv");
    List<String> command =
        List.of(
            "Rscript",
            "bench/peers/lme4.R",
            work.rowsIn(folder).toString(),
            work.formula(),
            work.family,
            reference.toString());
    Program lme4 =
        () ->
            Measured.run(
                command,
                Map.of("OPENBLAS_NUM_THREADS", "1"),
                folder.resolve(work.name() + "-lme4.log"));
    List<Measured> medians = Program.inTurn(repeats, lme4, modac(work));
    Agreement agreement = new Agreement(output(work).resolve("coefficients.csv"), reference);
    Markdown.row(
        work.cells(), work.isGaussian() ? "lmer" : "glmer", medians.get(0).cells(), "", "");
    print(work, medians.get(1), ratios(medians.get(1), medians.get(0)) + "; within " + agreement);
    return agreement.holds();
  }

  private void scale(Workload few, Workload many) throws IOException, InterruptedException {
    List<Measured> medians = Program.inTurn(repeats, modac(few), modac(many));
    print(few, medians.get(0), "");
    print(many, medians.get(1), ratios(medians.get(1), medians.get(0)));
  }

  private Program modac(Workload work) throws IOException {
    List<String> command =
        List.of(
            launcher,
            "fit",
            "--input",
            work.rowsIn(folder).toString(),
            "--family",
            work.family,
            "--formula",
            work.formula(),
            "--overwrite",
            "--output",
            output(work).toString());
    return () ->
        Measured.run(command, Map.of("MODAC_OPTS", "-Xmx1g"), Path.of(output(work) + ".log"));
  }

  private Path output(Workload work) {
    return folder.resolve(work.name() + "-fit");
  }

  private void print(Workload work, Measured run, String comparison) throws IOException {
    Matcher passes = PASSES.matcher(Files.readString(output(work).resolve("model.json")));
    if (!passes.find()) {
      throw new IOException("The model.json in " + output(work) + " does not count its passes.");
    }
    Markdown.row(work.cells(), "modac", run.cells(), passes.group(1), comparison);
  }

  private static String ratios(Measured run, Measured base) {
    return String.format(
        Locale.ROOT,
        "wall × %.3f, CPU × %.3f",
        run.wallSeconds / base.wallSeconds,
        run.cpuSeconds / base.cpuSeconds);
  }
}
