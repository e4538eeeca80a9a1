package org.modac.bench.internal.workloads;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.modac.bench.internal.peers.Agreement;
import org.modac.bench.internal.peers.Measured;
import org.modac.bench.internal.peers.Program;
import org.modac.bench.internal.peers.Workbench;
import org.modac.bench.internal.study.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whole processes on the hospitals and the claims, beside R where R can do the work. */
@Command(
    name = "workloads",
    description =
        "Time fits of hospitals and claims against R, and at scale. Run it from the project's root.")
public final class WorkloadSpeed implements Callable<Integer> {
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

  @Mixin Workbench bench = new Workbench();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Workloads work = new Workloads(bench, 1);
    Markdown.header("Workloads", "Run", Measured.HEADER, "Passes", "Jobs", "Against the row above");
    boolean agreed = true;
    if (parts.contains(Part.HOSPITALS)) {
      List<Measured> medians = bench.inTurn(work.fused(), work.pooled(), work.predict());
      print("Hospitals, fused", work.fused(), medians.get(0), "");
      print("Hospitals, pooled", work.pooled(), medians.get(1), "");
      Measured predict = medians.get(2);
      Markdown.row("Hospitals, `predict`", predict.cells(), "", 1, predict.against(medians.get(1)));
    }
    if (parts.contains(Part.COX)) {
      agreed &= compare("cox", work.cox(), work.coxph());
    }
    if (parts.contains(Part.CLAIMS)) {
      agreed &= compare("claims", work.claims(), work.sparseNewton());
    }
    if (parts.contains(Part.SCALE)) {
      scale("fused", work.fused(), work.tenfold().fused());
      scale("cox", work.cox(), work.tenfold().cox());
      scale("claims", work.claims(), work.tenfold().claims());
    }
    return agreed ? 0 : 1;
  }

  private boolean compare(String name, Program fit, Program peer)
      throws IOException, InterruptedException {
    List<Measured> medians = bench.inTurn(fit, peer);
    Agreement agreement = fit.agreementWith(peer);
    print(name + ", modac", fit, medians.get(0), "");
    Markdown.row(
        name + ", R",
        medians.get(1).cells(),
        "",
        "",
        medians.get(1).against(medians.get(0)) + "; within " + agreement);
    return agreement.holds();
  }

  private void scale(String name, Program few, Program many)
      throws IOException, InterruptedException {
    List<Measured> medians = bench.inTurn(few.inSmallHeap(), many.inSmallHeap());
    print(name + ", 1 GB heap", few, medians.get(0), "");
    print("Ten times the rows", many, medians.get(1), medians.get(1).against(medians.get(0)));
  }

  private static void print(String name, Program fit, Measured run, String comparison)
      throws IOException {
    Markdown.row(name, run.cells(), fit.passes(), fit.jobs(), comparison);
  }
}
