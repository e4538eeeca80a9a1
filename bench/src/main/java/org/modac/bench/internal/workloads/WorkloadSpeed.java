package org.modac.bench.internal.workloads;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.modac.bench.internal.peers.Agreement;
import org.modac.bench.internal.peers.Measured;
import org.modac.bench.internal.peers.Program;
import org.modac.bench.internal.study.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whole processes on the hospitals and the claims, beside R where R can do the work. */
@Command(
    name = "workloads",
    description =
        "Time fits of hospitals and claims against R, and at scale. Run it from the project's root.")
public final class WorkloadSpeed implements Callable<Integer> {
  private static final int PATIENTS = 2_000_000;
  private static final int POLICIES = 3_000_000;
  private static final int SCALE = 10;
  private static final String TERMS =
      " ~ age + sex + drug + severity + bmi + pressure + smoker + creatinine";
  private static final String COX = "Surv(days, died)" + TERMS;
  private static final String CLAIMS =
      "claims ~ sex + fuel + use + band + make + region + age + power + density + bonus"
          + " + offset(log(exposure))";
  private static final List<String> FUSED =
      List.of("--strata", "hospital", "--fuse", "intercept,drug");

  /** What can be measured. */
  enum Part {
    HOSPITALS,
    COX,
    CLAIMS,
    SCALE
  }

  @Option(
      names = "--only",
      split = ",",
      description = "Any of HOSPITALS, COX, CLAIMS and SCALE (needs 6 GB of disk).")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--repeats",
      description = "Runs of each program, of which the median counts (default 3).")
  int repeats = 3;

  @Option(
      names = "--folder",
      description =
          "For results, logs and the data, which later runs reuse (default bench/target).")
  Path folder = Path.of("bench", "target");

  @Override
  public Integer call() throws IOException, InterruptedException {
    folder = Files.createDirectories(folder).toAbsolutePath();
    Path hospitals = Records.hospitals(folder, PATIENTS);
    Path claims = Records.claims(folder, POLICIES);
    // The launcher builds the project if it must, which is no part of a fit.
    program("build", "", List.of("bin/modac", "--help")).run();
    Markdown.header(
        "Workloads",
        "Run",
        "Wall s",
        "CPU s",
        "Peak MB",
        "Passes",
        "Jobs",
        "Against the row above");
    boolean agreed = true;
    if (parts.contains(Part.HOSPITALS)) {
      List<Measured> medians =
          Program.inTurn(
              repeats,
              fit("fused", "", hospitals, "binomial", "died" + TERMS, FUSED),
              fit("pooled", "", hospitals, "binomial", "died" + TERMS, List.of()),
              program(
                  "predict",
                  "",
                  List.of(
                      "bin/modac",
                      "predict",
                      "--from",
                      folder.resolve("pooled").toString(),
                      "--input",
                      hospitals.toString(),
                      "--overwrite",
                      "--output",
                      folder.resolve("predicted").toString())));
      Markdown.row("Hospitals, fused", medians.get(0).cells(), course("fused"), "");
      Markdown.row("Hospitals, pooled", medians.get(1).cells(), course("pooled"), "");
      Markdown.row(
          "Hospitals, `predict`",
          medians.get(2).cells(),
          " | 1",
          ratio(medians.get(2), medians.get(1)));
    }
    if (parts.contains(Part.COX)) {
      agreed &= compare("cox", hospitals, "cox", COX);
    }
    if (parts.contains(Part.CLAIMS)) {
      agreed &= compare("claims", claims, "poisson", CLAIMS);
    }
    if (parts.contains(Part.SCALE)) {
      Path more = Records.hospitals(folder, SCALE * PATIENTS);
      scale("fused", hospitals, more, "binomial", "died" + TERMS, FUSED);
      scale("cox", hospitals, more, "cox", COX, List.of());
      scale(
          "claims", claims, Records.claims(folder, SCALE * POLICIES), "poisson", CLAIMS, List.of());
    }
    return agreed ? 0 : 1;
  }

  private boolean compare(String name, Path rows, String family, String formula)
      throws IOException, InterruptedException {
    Path reference = folder.resolve(name + "-r.csv");
    List<Measured> medians =
        Program.inTurn(
            repeats,
            fit(name, "", rows, family, formula, List.of()),
            program(
                name + "-r",
                "",
                List.of(
                    "Rscript",
                    "bench/peers/" + name + ".R",
                    rows.toString(),
                    formula,
                    reference.toString())));
    Agreement agreement =
        new Agreement(folder.resolve(name).resolve("coefficients.csv"), reference);
    Markdown.row(name + ", modac", medians.get(0).cells(), course(name), "");
    Markdown.row(
        name + ", R",
        medians.get(1).cells(),
        " | ",
        ratio(medians.get(1), medians.get(0)) + "; within " + agreement);
    return agreement.holds();
  }

  private void scale(
      String name, Path few, Path many, String family, String formula, List<String> options)
      throws IOException, InterruptedException {
    List<Measured> medians =
        Program.inTurn(
            repeats,
            fit(name + "-few", "-Xmx1g", few, family, formula, options),
            fit(name + "-many", "-Xmx1g", many, family, formula, options));
    Markdown.row(name + ", 1 GB heap", medians.get(0).cells(), course(name + "-few"), "");
    Markdown.row(
        "Ten times the rows",
        medians.get(1).cells(),
        course(name + "-many"),
        ratio(medians.get(1), medians.get(0)));
  }

  private Program fit(
      String name, String jvm, Path rows, String family, String formula, List<String> options) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "bin/modac",
                "fit",
                "--input",
                rows.toString(),
                "--family",
                family,
                "--formula",
                formula,
                "--overwrite",
                "--output",
                folder.resolve(name).toString()));
    command.addAll(options);
    return program(name, jvm, command);
  }

  private Program program(String name, String jvm, List<String> command) {
    return () ->
        Measured.run(
            command,
            Map.of("MODAC_OPTS", jvm, "OPENBLAS_NUM_THREADS", "1"),
            folder.resolve(name + ".log"));
  }

  /** Returns a fit's passes and jobs, as two cells. */
  private String course(String name) throws IOException {
    return Pattern.compile("\"(?:passes|jobs)\"\\s*:\\s*(\\d+)")
        .matcher(Files.readString(folder.resolve(name).resolve("model.json")))
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.joining(" | "));
  }

  private static String ratio(Measured run, Measured base) {
    return String.format(
        Locale.ROOT,
        "wall × %.2f, CPU × %.2f",
        run.wallSeconds / base.wallSeconds,
        run.cpuSeconds / base.cpuSeconds);
  }
}
