package org.modac.bench.internal.mixed;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.modac.bench.internal.peers.Agreement;
import org.modac.bench.internal.peers.Measured;
import org.modac.bench.internal.peers.Workbench;
import org.modac.bench.internal.study.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whole processes of modac and of lme4, on the same files. */
@Command(
    name = "mixed-speed",
    description = "Time mixed models against lme4, and at scale. Run it from the project's root.")
public final class MixedSpeed implements Callable<Integer> {
  private static final int GROUPS = 500;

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

  @Mixin Workbench bench = new Workbench();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Markdown.header(
        "Mixed models, 5 covariates, 1 GB heap",
        "Model",
        "Rows",
        "Groups",
        "Program",
        Measured.HEADER,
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
      print(tall, bench.inTurn(tall.modac(bench)).get(0), "");
    }
    if (parts.contains(Part.GROUPS)) {
      scale(Workload.gaussian(rows, rows / 200), Workload.gaussian(rows, rows / 20));
      scale(Workload.logistic(rows, rows / 200), Workload.logistic(rows, rows / 20));
    }
    return agreed ? 0 : 1;
  }

  private boolean compare(Workload work) throws IOException, InterruptedException {
    List<Measured> medians = bench.inTurn(work.lme4(bench), work.modac(bench));
    Agreement agreement = work.modac(bench).agreementWith(work.lme4(bench));
    Markdown.row(
        work.cells(), work.isGaussian() ? "lmer" : "glmer", medians.get(0).cells(), "", "");
    print(work, medians.get(1), medians.get(1).against(medians.get(0)) + "; within " + agreement);
    return agreement.holds();
  }

  private void scale(Workload few, Workload many) throws IOException, InterruptedException {
    List<Measured> medians = bench.inTurn(few.modac(bench), many.modac(bench));
    print(few, medians.get(0), "");
    print(many, medians.get(1), medians.get(1).against(medians.get(0)));
  }

  private void print(Workload work, Measured run, String comparison) throws IOException {
    Markdown.row(work.cells(), "modac", run.cells(), work.modac(bench).passes(), comparison);
  }
}
